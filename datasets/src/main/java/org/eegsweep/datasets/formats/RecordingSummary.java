package org.eegsweep.datasets.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;

/**
 * The statistics that {@code inspect} reports for a recording.
 *
 * @param rate the highest sampling rate of any channel, in Hz
 * @param samples the number of samples in that channel
 */
public record RecordingSummary(double rate, int samples, List<Channel> channels, Header header) {
  /** The maximum number of values held in memory at once, unless a single channel has more. */
  private static final int VALUES_AT_ONCE = 1 << 25;

  /**
   * A channel's mean and standard deviation (divisor n) over the samples that are not {@code
   * missing}; NaN if all are missing.
   */
  public record Channel(Header.Channel about, double mean, double std, int missing) {}

  public static RecordingSummary of(Recording recording) {
    Header header = recording.header();
    int count = header.channels().size();
    double rate = header.channels().stream().mapToDouble(Header.Channel::rate).max().orElse(0);
    double seconds = header.segments().stream().mapToDouble(Header.Segment::duration).sum();
    int step = (int) Math.max(1, Math.min(count, VALUES_AT_ONCE / Math.max(1, rate * seconds)));
    List<Channel> channels = new ArrayList<>();
    int samples = 0;
    for (int from = 0; from < count; from += step) {
      for (float[] values :
          recording.read(IntStream.range(from, Math.min(count, from + step)).toArray())) {
        channels.add(describe(header.channels().get(channels.size()), values));
        samples = Math.max(samples, values.length);
      }
    }
    return new RecordingSummary(rate, samples, channels, header);
  }

  private static Channel describe(Header.Channel about, float[] values) {
    double sum = 0;
    int present = 0;
    for (float value : values) {
      if (Float.isFinite(value)) {
        sum += value;
        present++;
      }
    }
    double mean = sum / present;
    double squares = 0;
    for (float value : values) {
      squares += Float.isFinite(value) ? (value - mean) * (value - mean) : 0;
    }
    return new Channel(about, mean, Math.sqrt(squares / present), values.length - present);
  }
}
