package org.eegsweep.jobs.executor;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * An example in a {@link MappedRecording}, or a span of one.
 *
 * @param start the index of its first value in {@code values}
 * @param sizes the number of values of each input
 * @param stride for a span, the distance from one electrode's first value to the next; otherwise 0
 */
public record MappedTrial(
    TrialInfo info, FloatBuffer values, int start, List<Integer> sizes, int length, int stride) {
  public static MappedTrial whole(
      TrialInfo info, FloatBuffer values, int start, List<Integer> sizes) {
    return new MappedTrial(
        info, values, start, sizes, sizes.stream().mapToInt(size -> size).sum(), 0);
  }

  /** Returns a view of a {@link TrialInfo#span} of this example, which must be whole. */
  public MappedTrial cut(TrialInfo span) {
    if (span.samples() == info.samples()) {
      return this;
    }
    int size = length / info.samples() * span.samples();
    return new MappedTrial(
        span, values, start + span.offset() - info.offset(), List.of(size), size, info.samples());
  }

  /** Copies {@code count} values, starting at {@code from}, to {@code into[at]}. */
  void read(int from, float[] into, int at, int count) {
    Objects.checkFromIndexSize(from, count, length);
    if (stride == 0) {
      values.get(start + from, into, at, count);
      return;
    }
    int samples = info.samples();
    int done = 0;
    while (done < count) {
      int electrode = (from + done) / samples;
      int sample = (from + done) % samples;
      int run = Math.min(samples - sample, count - done);
      values.get(start + electrode * stride + sample, into, at + done, run);
      done += run;
    }
  }

  /** Copies the example to the heap. */
  public Trial load() {
    List<float[]> inputs = new ArrayList<>();
    int from = 0;
    for (int size : sizes) {
      float[] input = new float[size];
      read(from, input, 0, size);
      inputs.add(input);
      from += size;
    }
    return new Trial(info, inputs);
  }
}
