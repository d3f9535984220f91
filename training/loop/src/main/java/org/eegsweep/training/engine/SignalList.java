package org.eegsweep.training.engine;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Signature;

/**
 * The signals of some examples, which may lie outside the heap or be computed as they are read.
 * {@link #read} copies values to where they are needed, whereas {@link #get} may allocate.
 */
public abstract class SignalList extends AbstractList<float[]> implements RandomAccess {
  /** Returns the given list itself if it is a {@code SignalList}, and otherwise a view of it. */
  public static SignalList of(List<float[]> signals) {
    return signals instanceof SignalList already ? already : new OnHeap(signals);
  }

  /** The number of values of an example. */
  public abstract int length(int example);

  /** Copies {@code count} values of an example, starting at {@code from}, to {@code into[at]}. */
  public abstract void read(int example, int from, float[] into, int at, int count);

  @Override
  public float[] get(int example) {
    float[] signal = new float[length(example)];
    read(example, 0, signal, 0, signal.length);
    return signal;
  }

  /** A view of these examples, in this order. */
  public final SignalList select(int[] examples) {
    return new Selection(this, examples);
  }

  @Override
  public final SignalList subList(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return select(IntStream.range(from, to).toArray());
  }

  /** Rejects examples whose length differs from the size of the network's inputs. */
  public final void requireFit(Signature signature) {
    int size = signature.size();
    for (int example = 0; example < size(); example++) {
      if (length(example) != size) {
        throw new IllegalArgumentException(
            "Cannot feed "
                + length(example)
                + " values to inputs of shapes: "
                + signature.inputs());
      }
    }
  }

  private static final class OnHeap extends SignalList {
    private final List<float[]> signals;

    OnHeap(List<float[]> signals) {
      this.signals = signals;
    }

    @Override
    public int size() {
      return signals.size();
    }

    @Override
    public int length(int example) {
      return get(example).length;
    }

    @Override
    public void read(int example, int from, float[] into, int at, int count) {
      System.arraycopy(get(example), from, into, at, count);
    }

    @Override
    public float[] get(int example) {
      return signals.get(example);
    }
  }

  private static final class Selection extends SignalList {
    private final SignalList all;
    private final int[] chosen;

    Selection(SignalList all, int[] chosen) {
      this.all = all;
      this.chosen = chosen;
    }

    @Override
    public int size() {
      return chosen.length;
    }

    @Override
    public int length(int example) {
      return all.length(chosen[example]);
    }

    @Override
    public void read(int example, int from, float[] into, int at, int count) {
      all.read(chosen[example], from, into, at, count);
    }

    @Override
    public float[] get(int example) {
      return all.get(chosen[example]);
    }
  }
}
