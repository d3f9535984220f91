package org.eegsweep.zoo.graph;

/**
 * A limit that overwrites stored weights when they are loaded and after every update. No gradient
 * flows through it, and applying it twice changes nothing.
 */
public sealed interface Constraint {
  /** Constrains the tensor of this shape that starts at {@code at}. */
  void apply(float[] values, int at, Shape shape);

  /** Scales each output unit's weights down to this length when they are longer. */
  record MaxNorm(double length) implements Constraint {
    /** Rounding leaves a scaled vector this much too long at most; it is not scaled again. */
    public static final double ROUNDING = 1 + 0x1p-22;

    @Override
    public void apply(float[] values, int at, Shape shape) {
      int width = shape.after(0);
      for (int unit = at; unit < at + shape.size(); unit += width) {
        double squares = 0;
        for (int i = unit; i < unit + width; i++) {
          squares += (double) values[i] * values[i];
        }
        double norm = Math.sqrt(squares);
        if (norm > length * ROUNDING) {
          for (int i = unit; i < unit + width; i++) {
            values[i] = (float) (values[i] * (length / norm));
          }
        }
      }
    }
  }

  /** Clips each value. */
  record Clip(double low, double high) implements Constraint {
    @Override
    public void apply(float[] values, int at, Shape shape) {
      for (int i = at; i < at + shape.size(); i++) {
        values[i] = (float) Math.max(low, Math.min(high, values[i]));
      }
    }
  }
}
