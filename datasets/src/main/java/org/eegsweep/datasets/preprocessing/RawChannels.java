package org.eegsweep.datasets.preprocessing;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.Units;
import org.jspecify.annotations.Nullable;

/** Reads a recording's channels as they are stored: at their own rates, and unfiltered. */
public final class RawChannels {
  /** The maximum number of raw values held in memory at once, unless a single channel has more. */
  private static final long VALUES_AT_ONCE = 1L << 24;

  private RawChannels() {}

  /**
   * Reads channels a few at a time, and passes each to the action with its index in {@code
   * channels}.
   */
  public static void forEach(Recording recording, int[] channels, ObjIntConsumer<float[]> action) {
    Header header = recording.header();
    double longest =
        header.segments().stream().mapToDouble(Header.Segment::duration).sum()
            * IntStream.of(channels)
                .mapToDouble(c -> header.channels().get(c).rate())
                .max()
                .orElse(1);
    int step = (int) Math.max(1, VALUES_AT_ONCE / Math.max(1, longest));
    for (int from = 0; from < channels.length; from += step) {
      float[][] signals =
          recording.read(
              Arrays.copyOfRange(channels, from, Math.min(channels.length, from + step)));
      for (int c = 0; c < signals.length; c++) {
        action.accept(signals[c], from + c);
      }
    }
  }

  /** Applies the unit that the spec gives a channel, if it gives one. */
  static void toMicrovolts(float[] signal, Header.Channel channel, @Nullable Double unit) {
    if (unit != null) {
      // The reader has already applied the file's own unit, if it recognised the unit.
      double factor = unit / Units.microvolts(channel.unit()).orElse(1);
      for (int i = 0; i < signal.length; i++) {
        signal[i] = (float) (signal[i] * factor);
      }
    }
  }

  /** The first sample of each segment in a channel's signal, and then the end of the last. */
  public static int[] segmentBounds(Header header, Header.Channel channel, int samples) {
    int[] bounds = new int[header.segments().size() + 1];
    for (int s = 0; s < header.segments().size(); s++) {
      double length = Math.rint(header.segments().get(s).duration() * channel.rate());
      bounds[s + 1] = (int) Math.min(samples, bounds[s] + length);
    }
    return bounds;
  }
}
