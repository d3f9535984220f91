package org.eegsweep.datasets.survey;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.spec.DataSpec;

/** Applies {@code subjects}, {@code sessions} and {@code runs} to a listing. */
final class RecordingSelection {
  private RecordingSelection() {}

  static List<DataSet.Entry> of(List<DataSet.Entry> listing, DataSpec spec, DataSet set) {
    List<DataSet.Entry> chosen = keep(listing, RecordingId.Part.SUBJECT, spec.subjects());
    List<String> sessions = labels(chosen, RecordingId.Part.SESSION);
    Optional<List<String>> usual =
        set.sessions()
            .map(all -> all.stream().map(Labels::of).filter(sessions::contains).toList())
            .filter(present -> !present.isEmpty());
    chosen = keep(chosen, RecordingId.Part.SESSION, spec.sessions().or(() -> usual));
    chosen = keep(chosen, RecordingId.Part.RUN, spec.runs());
    List<String> left = labels(chosen, RecordingId.Part.SUBJECT);
    for (String subject : spec.subjects().orElse(List.of())) {
      if (!left.contains(Labels.of(subject))) {
        throw new BadInput(
                "Cannot find the chosen sessions and runs for subject %s. Leave it out."
                    .formatted(subject))
            .about("subjects");
      }
    }
    String remedy = spec.pattern().isPresent() ? "Name what differs in the pattern." : "Move one.";
    Map<RecordingId, DataSet.Entry> ordered = new TreeMap<>();
    for (DataSet.Entry entry : chosen) {
      DataSet.Entry twin = ordered.put(entry.place(), entry);
      if (twin != null) {
        throw new BadInput(
                "Cannot tell %s from %s: they have the same subject, session and run. %s"
                    .formatted(twin.files().get(0), entry.files().get(0), remedy))
            .about("pattern");
      }
    }
    return List.copyOf(ordered.values());
  }

  private static List<DataSet.Entry> keep(
      List<DataSet.Entry> entries, RecordingId.Part part, Optional<List<String>> written) {
    List<String> present = labels(entries, part);
    List<String> wanted = written.orElse(present).stream().map(Labels::of).toList();
    for (String label : wanted) {
      if (!present.contains(label)) {
        throw new BadInput(
                "Cannot find %1$s %2$s in the data. Its %1$ss are: %3$s."
                    .formatted(part.text(), label, Labels.list(present)))
            .about(part.text() + "s");
      }
    }
    return entries.stream().filter(entry -> wanted.contains(part.of(entry.place()))).toList();
  }

  private static List<String> labels(List<DataSet.Entry> entries, RecordingId.Part part) {
    return Labels.sorted(entries.stream().map(entry -> part.of(entry.place())));
  }
}
