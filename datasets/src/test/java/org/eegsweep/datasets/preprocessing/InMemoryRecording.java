package org.eegsweep.datasets.preprocessing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.sets.DataSets;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.survey.PreprocessingResolver;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;

/** A recording made in memory, for signals that an EDF file cannot hold. */
public record InMemoryRecording(Header header, List<float[]> signals) implements Recording {
  private static final RecordingId PLACE = new RecordingId("1", "1", "1");

  /** Its events A and B are the cues. */
  private static final Map<String, Integer> LABELS = Map.of("A", 0, "B", 1);

  /** One channel at 100 Hz, with a segment for each of these durations and no time between them. */
  public static InMemoryRecording of(
      float[] signal, List<Double> durations, Header.Event... events) {
    List<Header.Segment> segments = new ArrayList<>();
    double onset = 0;
    for (double duration : durations) {
      segments.add(new Header.Segment(onset, duration));
      onset += duration;
    }
    return new InMemoryRecording(
        new Header(
            "made",
            List.of(new Header.Channel("Cz", "uV", 100)),
            segments,
            List.of(events),
            List.of()),
        List.of(signal));
  }

  static float[] signal(int samples, IntToDoubleFunction value) {
    float[] x = new float[samples];
    IntStream.range(0, samples).forEach(i -> x[i] = (float) value.applyAsDouble(i));
    return x;
  }

  @Override
  public List<String> files() {
    return List.of();
  }

  @Override
  public float[][] read(int[] channels) {
    return IntStream.of(channels).mapToObj(c -> signals.get(c).clone()).toArray(float[][]::new);
  }

  PreparedRecording prepare(String settings) {
    return new TrialCutter(
            steps(settings), new RecordingSource(PLACE, List.of(), LABELS, 0, "", Map.of()), this)
        .cut();
  }

  public TrialLocator cues(String settings) {
    return new TrialLocator(steps(settings), PLACE, LABELS, header);
  }

  private Preprocessing steps(String settings) {
    DataSpec spec = Specs.data("dataset: files, path: here, " + settings).spec();
    return Preprocessing.parse(
        new PreprocessingResolver(spec, DataSets.create(spec, Specs.CONF), new HashSet<>())
            .preprocessing(
                List.of(new PreprocessingResolver.Cued(header, LABELS.keySet())), List.of("A", "B"))
            .json());
  }
}
