package org.eegsweep.zoo.graph;

/**
 * A weight constraint, applied in place when weights are loaded and after every update. No gradient
 * flows through it, and it is idempotent.
 */
public sealed interface Constraint {
  /** Constrains the tensor of this shape that starts at {@code at}. */
  void apply(float[] values, int at, Shape shape);

  /** Scales each output unit's weights down to this L2 norm if their norm exceeds it. */
  record MaxNorm(double length) implements Constraint {
    /**
     * The largest factor by which rounding can leave a rescaled vector too long. A vector within
     * this tolerance is not rescaled again.
     */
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
