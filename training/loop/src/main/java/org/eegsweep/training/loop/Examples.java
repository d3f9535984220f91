package org.eegsweep.training.loop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.SignalList;

/**
 * Labelled examples, ready for a network. They are read and never changed.
 *
 * @param signals one array per example: its inputs concatenated, each in row-major order. A {@link
 *     SignalList} is read a batch at a time, and never copied as a whole.
 * @param labels counted from 0
 */
public record Examples(List<float[]> signals, int[] labels) {
  public static final Examples NONE = new Examples(List.of(), new int[0]);

  public Examples {
    if (signals.size() != labels.length) {
      throw new IllegalArgumentException(
          "Cannot pair signals with labels: " + signals.size() + " and " + labels.length);
    }
  }

  public int size() {
    return labels.length;
  }

  /** The examples at {@code order[from]} … {@code order[to − 1]}. */
  public Batch batch(int[] order, int from, int to) {
    int[] ids = Arrays.copyOfRange(order, from, to);
    return new Batch(
        SignalList.of(signals).select(ids), IntStream.of(ids).map(id -> labels[id]).toArray(), ids);
  }
}
