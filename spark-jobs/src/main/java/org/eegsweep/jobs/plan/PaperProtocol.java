package org.eegsweep.jobs.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.jobs.workspace.Hashes;

/**
 * The protocol behind a published figure: a variant of the paper's spec without overrides, planned
 * on the data set's description. It decides whether another variant's result is comparable with
 * that figure.
 */
public record PaperProtocol(PlannedVariant paper) {
  private static final String PATH = "data.path";
  private static final String SUBJECTS = "data.subjects";
  private static final int DIGITS = 8;
  private static final int DIFFERENCES_SHOWN = 3;

  /** A hash of the protocol's settings. Like a cell id, it omits settings at their default. */
  public String recipe() {
    Map<String, String> settings = SpecValues.flat(paper.choices());
    settings.remove(PATH);
    return Hashes.id(List.of(settings.toString(), String.valueOf(paper.seeds().size())))
        .substring(0, DIGITS);
  }

  /** Returns a clause for each way in which the variant departs from the protocol. */
  public List<String> departures(PlannedVariant row) {
    Map<String, String> ours = settings(row);
    Map<String, String> theirs = settings(paper);
    if (!Objects.equals(ours.get("data.dataset"), theirs.get("data.dataset"))) {
      return List.of(
          "the data set is %s, not %s"
              .formatted(ours.get("data.dataset"), theirs.get("data.dataset")));
    }
    return Stream.of(subjects(row), recordings(row), differences(ours, theirs))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> subjects(PlannedVariant row) {
    List<String> ours = row.dataset().survey().subjects();
    List<String> theirs = paper.dataset().survey().subjects();
    List<String> others = ours.stream().filter(subject -> !theirs.contains(subject)).toList();
    if (!others.isEmpty()) {
      return Optional.of("the paper has no subject " + Labels.list(others));
    }
    return Optional.of("it has %s of the paper's %s subjects".formatted(ours.size(), theirs.size()))
        .filter(unused -> ours.size() < theirs.size());
  }

  /**
   * Describes the first recording that is missing or has too few examples, as in a partial or
   * stand-in data set.
   */
  private Optional<String> recordings(PlannedVariant row) {
    Map<RecordingId, Long> ours = examples(row);
    Set<String> subjects = Set.copyOf(row.dataset().survey().subjects());
    for (Map.Entry<RecordingId, Long> whole : examples(paper).entrySet()) {
      RecordingId place = whole.getKey();
      long found = ours.getOrDefault(place, 0L);
      long fewest =
          paper
              .dataset()
              .nominal()
              .map(set -> set.fewest(place, whole.getValue()))
              .orElse(whole.getValue());
      if (subjects.contains(place.subject()) && found < fewest) {
        return Optional.of(
            "the data is not the whole set (subject %s, session %s has %s examples, not %s)"
                .formatted(place.subject(), place.session(), found, whole.getValue()));
      }
    }
    return Optional.empty();
  }

  private static Map<RecordingId, Long> examples(PlannedVariant row) {
    return row.dataset().survey().trials().stream()
        .collect(Collectors.groupingBy(TrialInfo::place, TreeMap::new, Collectors.counting()));
  }

  private static Optional<String> differences(
      Map<String, String> ours, Map<String, String> theirs) {
    List<String> found =
        Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
            .distinct()
            .filter(path -> !text(ours, path).equals(text(theirs, path)))
            .map(path -> "%s is %s, not %s".formatted(path, text(ours, path), text(theirs, path)))
            .toList();
    String shown = found.stream().limit(DIFFERENCES_SHOWN).collect(Collectors.joining("; "));
    return Optional.of(
            "the recipe differs (%s%s)"
                .formatted(shown, found.size() > DIFFERENCES_SHOWN ? "; …" : ""))
        .filter(unused -> !found.isEmpty());
  }

  private static String text(Map<String, String> settings, String path) {
    return settings.getOrDefault(path, "none");
  }

  /** The settings to compare. No paper gives its seeds, so only the number of seeds is compared. */
  private static Map<String, String> settings(PlannedVariant row) {
    Map<String, String> settings = SpecValues.flat(row.settings());
    settings.keySet().removeAll(Set.of(PATH, SUBJECTS));
    settings.put("the number of seeds", String.valueOf(row.seeds().size()));
    return settings;
  }
}
