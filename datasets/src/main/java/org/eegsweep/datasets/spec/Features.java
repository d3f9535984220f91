package org.eegsweep.datasets.spec;

import java.util.List;

/** The representation of a window that the model receives. */
public enum Features {
  /** The signal itself. */
  NONE,
  /**
   * LDM-EEG's two stacks of scalp maps: differential entropy by frequency band, and by time slice.
   */
  ENTROPY_MAPS;

  /**
   * The shapes of the entropy maps' two inputs: 32 × 32 maps for five frequency bands, and for
   * eight time slices.
   */
  public static final List<List<Integer>> MAP_SHAPES =
      List.of(List.of(1, 5, 32, 32), List.of(1, 8, 32, 32));
}
