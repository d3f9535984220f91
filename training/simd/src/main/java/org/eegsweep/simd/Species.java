package org.eegsweep.simd;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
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
   * The vectors' concrete class, to which every vector is cast before it is stored. Otherwise Java
   * 17 vectorises a store only if it has a profile of the JDK's {@code intoArray}. In some starts
   * of the JVM it has none, and then boxes the vectors of each large loop for as long as it runs.
   * For the same reason, a vector that comes round a loop or from another lane type is cast before
   * its methods are called.
   */
  static final Class<? extends FloatVector> FLOAT_VECTOR =
      FLOATS.vectorType().asSubclass(FloatVector.class);

  static final Class<? extends IntVector> INT_VECTOR =
      INTS.vectorType().asSubclass(IntVector.class);
  static final Class<? extends DoubleVector> DOUBLE_VECTOR =
      DOUBLES.vectorType().asSubclass(DoubleVector.class);

  /** Whether the processor has 32 vector registers, as with AVX-512, rather than 16. */
  static final boolean MANY_REGISTERS = LANES == 16;

  /**
   * A mask of {@code LANES} zeros, then as many ones. Masked loads are slow on Java 17, so a sum
   * reads its tail of r values as the last whole vector, times the vector at index r of this array.
   */
  static final float[] TAIL = new float[2 * LANES];

  /** Each lane's index. */
  static final int[] INDICES = IntStream.range(0, LANES).toArray();

  static {
    Arrays.fill(TAIL, LANES, 2 * LANES, 1);
  }

  private Species() {}
}
