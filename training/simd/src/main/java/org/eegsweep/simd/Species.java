package org.eegsweep.simd;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector width: the processor's preferred width, unless the system property
 * eegsweep.vector.bits sets another.
 */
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
   * A mask of {@code LANES} zeros, then as many ones. Masked loads are slow on Java 17, so a sum
   * reads its tail of r values as the last whole vector, times the vector at index r of this array.
   */
  static final float[] TAIL = new float[2 * LANES];

  static {
    Arrays.fill(TAIL, LANES, 2 * LANES, 1);
  }

  private Species() {}
}
