package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/** An array in a file, viewed as trials × channels × samples, whatever its storage order. */
public final class SignalArray {
  private static final int BLOCK = 1 << 13;

  private final NumericArray array;
  private final List<Axis> meanings;

  SignalArray(DataFile file, NumericArray array, List<Axis> meanings) {
    this.array = array;
    this.meanings = meanings;
    if (channels() > ReadLimits.CHANNELS) {
      throw new BadInput(
          "Cannot read %s: it has %s channels, and %s is the most. Check the order of its axes."
              .formatted(file.name(), channels(), ReadLimits.CHANNELS));
    }
    ReadLimits.check(
        file, (double) trials() * samples(), ReadLimits.SAMPLES, "samples in a channel");
  }

  public int trials() {
    return length(Axis.TRIALS);
  }

  public int channels() {
    return length(Axis.CHANNELS);
  }

  public int samples() {
    return length(Axis.SAMPLES);
  }

  /** Reads the given channels, with all trials concatenated. */
  public float[][] read(int[] channels) {
    return read(channels, IntStream.range(0, trials()).toArray());
  }

  /** Reads the given channels, with the given trials concatenated. */
  float[][] read(int[] channels, int[] trials) {
    float[][] out = new float[channels.length][trials.length * samples()];
    copy(channels, trials, out, 0);
    return out;
  }

  /** Reads the given channels of several single-trial signals, concatenated in time. */
  public static float[][] join(List<SignalArray> signals, int[] channels) {
    float[][] out =
        new float[channels.length][signals.stream().mapToInt(SignalArray::samples).sum()];
    int offset = 0;
    for (SignalArray signal : signals) {
      signal.copy(channels, new int[] {0}, out, offset);
      offset += signal.samples();
    }
    return out;
  }

  /**
   * Copies in one pass over the array in storage order, skipping the rows that are not selected.
   */
  private void copy(int[] channels, int[] trials, float[][] out, int offset) {
    Target target = new Target(slots(channels, channels()), slots(trials, trials()), out, offset);
    List<Axis> order = storageOrder();
    int run = length(order.get(2));
    int width = array.type().width();
    ByteBuffer block = ByteBuffer.allocate(Math.min(run, BLOCK) * width).order(array.order());
    int middle = length(order.get(1));
    int[] roles =
        Stream.of(Axis.TRIALS, Axis.CHANNELS, Axis.SAMPLES).mapToInt(order::indexOf).toArray();
    int[] at = new int[3];
    for (long row = 0, rows = (long) length(order.get(0)) * middle; row < rows; row++) {
      at[0] = (int) (row / middle);
      at[1] = (int) (row % middle);
      if ((roles[0] < 2 && target.trials()[at[roles[0]]] < 0)
          || (roles[1] < 2 && target.channels()[at[roles[1]]] < 0)) {
        continue;
      }
      for (int first = 0; first < run; first += BLOCK) {
        int count = Math.min(BLOCK, run - first);
        array.bytes().read((row * run + first) * width, block.array(), count * width);
        at[2] = first;
        scatter(block, count, at, roles, target);
      }
    }
    for (int c = 0; c < channels.length; c++) {
      int twin = target.channels()[channels[c]];
      if (twin != c) {
        System.arraycopy(out[twin], offset, out[c], offset, trials.length * samples());
      }
    }
  }

  /** The output buffer, with each channel's and each trial's index in it, or -1 if not selected. */
  private record Target(int[] channels, int[] trials, float[][] out, int offset) {}

  private void scatter(ByteBuffer block, int count, int[] at, int[] roles, Target target) {
    int samples = samples();
    for (int i = 0; i < count; i++, at[2]++) {
      int trial = target.trials()[at[roles[0]]];
      int channel = target.channels()[at[roles[1]]];
      if (trial >= 0 && channel >= 0) {
        float value = (float) array.type().get(block, i);
        target.out()[channel][target.offset() + trial * samples + at[roles[2]]] =
            Float.isFinite(value) ? value : Float.NaN;
      }
    }
  }

  /**
   * All three axes, the slowest-varying first. Axes of length 1 come first, so that rows are long.
   */
  private List<Axis> storageOrder() {
    return Stream.concat(
            Stream.of(Axis.values()).filter(axis -> length(axis) == 1),
            IntStream.of(array.axes()).filter(i -> array.shape()[i] > 1).mapToObj(meanings::get))
        .toList();
  }

  private int length(Axis axis) {
    // An axis of length 1 may repeat another's meaning.
    return IntStream.range(0, Math.min(meanings.size(), array.shape().length))
        .filter(i -> meanings.get(i) == axis)
        .map(i -> array.shape()[i])
        .max()
        .orElse(1);
  }

  private static int[] slots(int[] wanted, int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, -1);
    for (int i = 0; i < wanted.length; i++) {
      slots[wanted[i]] = i;
    }
    return slots;
  }
}
