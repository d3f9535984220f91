package org.eegsweep.datasets.sets;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.SyntheticSpec;

/** Synthetic EEG, for whichever subjects, sessions and runs the spec names. */
record Synthetic(DataSpec spec) implements DataSet {
  private static final SyntheticSpec USUAL = BoundSection.parse("{}", SyntheticSpec.class);

  @Override
  public List<Entry> list(Optional<String> root) {
    Set<Entry> entries = new LinkedHashSet<>();
    for (String subject : spec.subjects().orElse(List.of("1", "2", "3"))) {
      for (String session : spec.sessions().orElse(List.of(RecordingId.ONLY))) {
        for (String run : spec.runs().orElse(List.of("1", "2", "3", "4"))) {
          entries.add(new Entry(new RecordingId(subject, session, run), List.of()));
        }
      }
    }
    return List.copyOf(entries);
  }

  @Override
  public SyntheticRecording open(RecordingId place, List<String> files) {
    return new SyntheticRecording(spec.synthetic().orElse(USUAL), place);
  }

  @Override
  public Optional<List<Double>> window() {
    return Optional.of(List.of(0.0, 2.0));
  }

  @Override
  public Optional<String> generator(RecordingId place) {
    return Optional.of(open(place, List.of()).identity());
  }
}
