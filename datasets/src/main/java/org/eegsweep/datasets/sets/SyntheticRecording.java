package org.eegsweep.datasets.sets;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.SyntheticSpec;

/**
 * Coloured noise with a cue every five seconds. For four seconds after a cue, its class's
 * electrodes carry its class's rhythm, at a random phase and strength.
 */
record SyntheticRecording(SyntheticSpec settings, RecordingId place) implements Recording {
  /** Increment this with any change to the generated values. */
  private static final int REVISION = 1;

  private static final int LEAD = 1;
  private static final int PERIOD = 5;
  private static final int ACTIVE = 4;
  private static final double NOISE = 10;
  private static final double MEMORY = 0.8;

  String identity() {
    return Json.write(
        List.of(
            "synthetic",
            REVISION,
            where(),
            List.of(settings.trials(), settings.classes(), settings.rate(), settings.seed()),
            Double.toHexString(settings.amplitude())));
  }

  @Override
  public Header header() {
    int[] labels = labels();
    return new Header(
        "synthetic " + where(),
        IntStream.rangeClosed(1, settings.electrodes())
            .mapToObj(e -> new Header.Channel("E" + e, "uV", settings.rate()))
            .toList(),
        List.of(new Header.Segment(0, cue(labels.length))),
        IntStream.range(0, labels.length)
            .mapToObj(t -> new Header.Event(cue(t), "class" + (labels[t] + 1)))
            .toList(),
        List.of());
  }

  @Override
  public List<String> files() {
    return List.of();
  }

  @Override
  public float[][] read(int[] channels) {
    return Arrays.stream(channels).mapToObj(this::electrode).toArray(float[][]::new);
  }

  private float[] electrode(int electrode) {
    int rate = settings.rate();
    int[] labels = labels();
    float[] x = new float[cue(labels.length) * rate];
    Draws noise = draws("noise", electrode);
    double level = 0;
    for (int i = 0; i < x.length; i++) {
      level = MEMORY * level + Math.sqrt(1 - MEMORY * MEMORY) * NOISE * noise.normal();
      x[i] = (float) level;
    }
    for (int t = 0; t < labels.length; t++) {
      Draws rhythm = draws("rhythm", t);
      double phase = 2 * Math.PI * rhythm.uniform();
      double size = settings.amplitude() * (0.5 + rhythm.uniform());
      double share = electrode % settings.classes() == labels[t] ? 1 : 0.2;
      double hertz = 10 + 12.0 * labels[t] / (settings.classes() - 1);
      for (int i = 0; i < ACTIVE * rate; i++) {
        x[cue(t) * rate + i] +=
            (float) (share * size * StrictMath.sin(phase + 2 * Math.PI * hertz * i / rate));
      }
    }
    return x;
  }

  private int[] labels() {
    int[] order = draws("labels", 0).permutation(settings.trials());
    return Arrays.stream(order).map(t -> t % settings.classes()).toArray();
  }

  private static int cue(int trial) {
    return LEAD + PERIOD * trial;
  }

  private Draws draws(String purpose, int index) {
    return Draws.of(settings.seed(), purpose + " " + where(), index);
  }

  private String where() {
    return String.join("/", place.subject(), place.session(), place.run());
  }
}
