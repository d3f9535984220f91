package org.eegsweep.simd;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The width of the vectors: the processor's, unless the property eegsweep.vector.bits sets it. */
final class Species {
  static final VectorShape SHAPE =
      VectorShape.forBitSize(
          Integer.getInteger(
              "eegsweep.vector.bits",
              Math.max(128, FloatVector.SPECIES_PREFERRED.vectorBitSize())));
  static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
  static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
  static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
  static final int LANES = FLOATS.length();

  /**
   * {@code LANES} zeros, then as many ones. Masked loads are slow on Java 17, so a sum's tail of r
   * values is the last whole vector, times the vector that starts at r here.
   */
  static final float[] TAIL = new float[2 * LANES];

  static {
    Arrays.fill(TAIL, LANES, 2 * LANES, 1);
  }

  private Species() {}
}
