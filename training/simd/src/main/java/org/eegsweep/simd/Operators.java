package org.eegsweep.simd;

import static jdk.incubator.vector.VectorOperators.ABS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.DIV;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SUB;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Uses each vector operator of this package once, before any routine is compiled.
 *
 * <p>The JDK sets an operator up at its first use, in a method that all operators share. If that
 * method is already compiled, the first use deoptimises it. Java 17 counts those traps against
 * every routine that inlines the method, and a long routine may then box its vectors for the rest
 * of the run. Which comes first, the operator or the compiler, differs between starts of the JVM.
 */
final class Operators {
  static {
    FloatVector floats = FloatVector.zero(Species.FLOATS);
    IntVector ints = IntVector.zero(Species.INTS);
    DoubleVector doubles = DoubleVector.zero(Species.DOUBLES);
    for (var operator : List.of(ADD, SUB, MUL, DIV)) {
      floats = floats.lanewise(operator, floats).fma(floats, floats).lanewise(ABS);
      doubles = doubles.lanewise(operator, doubles).fma(doubles, doubles);
    }
    for (var operator : List.of(ADD, SUB, MUL, MIN, MAX, AND, OR, XOR, LSHL, LSHR, ASHR)) {
      ints = ints.lanewise(operator, ints).lanewise(operator, 1);
    }
  }

  private Operators() {}

  /** The first call initialises this class, which does the work. */
  static void setUp() {}
}
