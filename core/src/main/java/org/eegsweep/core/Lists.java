package org.eegsweep.core;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;

/** Views of lists. */
public final class Lists {
  private Lists() {}

  /** A lazy view that applies the function on every access, so that no result is held in memory. */
  public static <A, B> List<B> mapped(List<A> items, Function<? super A, ? extends B> function) {
    return new AbstractList<>() {
      @Override
      public B get(int index) {
        return function.apply(items.get(index));
      }

      @Override
      public int size() {
        return items.size();
      }
    };
  }
}
