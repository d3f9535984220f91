package org.eegsweep.datasets.events;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects a sequence of values as runs of one value. */
public final class Runs {
  /** The samples {@code [first, end)}, which all hold {@code value}. */
  public record Run(int first, int end, long value) {
    int length() {
      return end - first;
    }
  }

  private final List<Run> closed = new ArrayList<>();
  private int first;
  private int end;
  private long value;

  public void add(long next) {
    if (end > first && next != value) {
      closed.add(new Run(first, end, value));
      first = end;
    }
    value = next;
    end++;
  }

  /** How often the value has changed. */
  public int changes() {
    return closed.size();
  }

  public List<Run> list() {
    return end == 0
        ? List.of()
        : Stream.concat(closed.stream(), Stream.of(new Run(first, end, value))).toList();
  }
}
