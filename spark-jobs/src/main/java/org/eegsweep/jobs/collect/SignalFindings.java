package org.eegsweep.jobs.collect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.screening.ClassCarriers;
import org.eegsweep.datasets.screening.DuplicateRecordings;
import org.eegsweep.datasets.screening.Screening;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.datasets.splits.SplitAudit;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.jobs.plan.Caveats;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.prepare.ScreenTask;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.ScreeningStore;
import org.eegsweep.reports.text.Formatting;

/**
 * What the recordings' raw signal shows of a plan's variants: duplicates, and channels that carry
 * the class.
 */
public final class SignalFindings {
  private static final int GROUPS_SHOWN = 3;

  private record Found(List<Set<RecordingId>> duplicates, List<String> carriers) {
    static final Found NOTHING = new Found(List.of(), List.of());
  }

  private final List<PlannedVariant> rows;
  private final Map<PlannedData, Found> found = new HashMap<>();
  private final IdentityHashMap<SplitAudit, Set<Set<RecordingId>>> separated =
      new IdentityHashMap<>();

  private SignalFindings(List<PlannedVariant> rows) {
    this.rows = rows;
  }

  /**
   * Reads the recordings' summaries. One that no run has stored is computed in this process, as a
   * missing digest is.
   */
  public static SignalFindings of(CellIndex cellIndex) throws IOException {
    SignalFindings findings =
        new SignalFindings(
            cellIndex.plan().variants().stream().filter(row -> row.stage().tests()).toList());
    Map<List<String>, Found> byKeys = new HashMap<>();
    for (PlannedData dataset : ScreenTask.datasets(cellIndex.plan())) {
      List<RecordingDigests.Stamped> recordings =
          cellIndex.digests().of(dataset, dataset.survey().subjects());
      List<String> keys = recordings.stream().map(cellIndex.digests()::screeningKey).toList();
      if (!byKeys.containsKey(keys)) {
        Map<RecordingId, Screening> screenings =
            read(recordings, keys, cellIndex.workspace().screenings());
        byKeys.put(
            keys,
            new Found(
                DuplicateRecordings.among(screenings),
                ClassCarriers.among(dataset.survey().preprocessing().electrodes(), screenings)));
      }
      findings.found.put(dataset, byKeys.get(keys));
    }
    return findings;
  }

  /** A message for the duplicates that lie on two sides of a split. */
  public List<String> leaks() {
    return Caveats.leaks(
        rows,
        row -> {
          List<Set<RecordingId>> groups =
              found(row).duplicates().stream().filter(group -> isSeparated(row, group)).toList();
          return groups.isEmpty()
              ? List.of()
              : List.of(
                  "recordings that hold the same signal lie on two sides (%s). Keep one of them%s."
                      .formatted(names(row, groups), together(row, groups)));
        });
  }

  /** A message for the other duplicates, and for the channels that carry the class. */
  public List<String> warnings() {
    return Caveats.warnings(
        rows,
        row -> {
          List<String> warnings = new ArrayList<>();
          List<Set<RecordingId>> groups =
              found(row).duplicates().stream().filter(group -> !isSeparated(row, group)).toList();
          if (!groups.isEmpty()) {
            warnings.add(
                "Some recordings hold the same signal (%s), so their trials count twice. Keep one of them."
                    .formatted(names(row, groups)));
          }
          List<String> carriers = found(row).carriers();
          if (!carriers.isEmpty()) {
            warnings.add(
                "A channel carries the class: the raw level of %s alone tells classes apart, as a trigger line's does. If it is not EEG, leave it out of data.electrodes."
                    .formatted(String.join(" or ", carriers)));
          }
          return warnings;
        });
  }

  private static Map<RecordingId, Screening> read(
      List<RecordingDigests.Stamped> recordings, List<String> keys, ScreeningStore store)
      throws IOException {
    List<Optional<Screening>> stored = ParallelIo.all(keys, store::read);
    Map<RecordingId, Screening> screenings = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      PlannedData dataset = recordings.get(i).dataset();
      RecordingSource source = recordings.get(i).source();
      Screening screening =
          stored
              .get(i)
              .orElseGet(() -> dataset.data().screen(dataset.survey().preprocessing(), source));
      if (stored.get(i).isEmpty()) {
        store.write(keys.get(i), screening);
      }
      screenings.put(source.place(), screening);
    }
    return screenings;
  }

  private Found found(PlannedVariant row) {
    return found.getOrDefault(row.dataset(), Found.NOTHING);
  }

  private boolean isSeparated(PlannedVariant row, Set<RecordingId> group) {
    return separated
        .computeIfAbsent(
            row.audit(),
            unused ->
                SplitAudit.separated(
                    row.split().bind(Split.class), row.dataset().survey(), found(row).duplicates()))
        .contains(group);
  }

  /**
   * The split that would keep each group on one side, as a clause; empty if the data allows none.
   */
  private static String together(PlannedVariant row, List<Set<RecordingId>> groups) {
    List<RecordingId> all =
        row.dataset().survey().sources().stream().map(RecordingSource::place).toList();
    return Stream.of(RecordingId.Part.SESSION, RecordingId.Part.SUBJECT)
        .filter(part -> all.stream().map(part::of).distinct().count() > 1)
        .filter(
            part ->
                groups.stream()
                    .allMatch(group -> group.stream().map(part::of).distinct().count() == 1))
        .findFirst()
        .map(part -> "{type: leave-one-out, by: " + part.text() + "}")
        .or(() -> fixedTest(all, groups))
        .map(split -> ", or hold them out together with split: " + split)
        .orElse("");
  }

  /** A split that tests on all the duplicates, if that leaves something to train on. */
  private static Optional<String> fixedTest(List<RecordingId> all, List<Set<RecordingId>> groups) {
    for (RecordingId.Part part :
        List.of(RecordingId.Part.RUN, RecordingId.Part.SESSION, RecordingId.Part.SUBJECT)) {
      List<String> tested =
          groups.stream()
              .flatMap(Set::stream)
              .map(part::of)
              .distinct()
              .sorted(Labels.ORDER)
              .toList();
      if (tested.size() <= 2 * GROUPS_SHOWN
          && !all.stream().map(part::of).allMatch(tested::contains)) {
        return Optional.of("{type: fixed, test: {%s: %s}}".formatted(part.text(), tested));
      }
    }
    return Optional.empty();
  }

  /** Names recordings by their files, and by their ids too where the files' names are alike. */
  private static String names(PlannedVariant row, List<Set<RecordingId>> groups) {
    return groups.stream()
        .limit(GROUPS_SHOWN)
        .map(
            group -> {
              List<RecordingSource> sources =
                  row.dataset().survey().sources().stream()
                      .filter(source -> group.contains(source.place()))
                      .toList();
              List<String> files =
                  sources.stream()
                      .map(source -> source.describe().replaceFirst(".*/", ""))
                      .toList();
              return Formatting.list(
                  Set.copyOf(files).size() == files.size()
                      ? files
                      : IntStream.range(0, files.size())
                          .mapToObj(i -> files.get(i) + " of " + sources.get(i).place().describe())
                          .toList());
            })
        .collect(
            Collectors.joining(
                "; ",
                "",
                groups.size() > GROUPS_SHOWN
                    ? "; and " + (groups.size() - GROUPS_SHOWN) + " more"
                    : ""));
  }
}
