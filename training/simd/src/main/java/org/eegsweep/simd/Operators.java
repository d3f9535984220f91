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
 * Uses each vector operator of this package before any routine is compiled.
 *
 * <p>All operators pass through a few methods of the JDK. If the JIT compiles those early, it bets
 * on the operators that it has seen, and the next one deoptimises them. Java 17 counts such traps
 * against every routine that inlines the methods, and a long routine may then box its vectors for
 * the rest of the run. Which comes first, an operator or the compiler, differs between starts.
 */
final class Operators {
  /** The JIT profiles a method only after some hundreds of calls, and a round makes dozens. */
  private static final int ROUNDS = 100;

  static {
    FloatVector floats = FloatVector.zero(Species.FLOATS);
    IntVector ints = IntVector.zero(Species.INTS);
    DoubleVector doubles = DoubleVector.zero(Species.DOUBLES);
    for (int round = 0; round < ROUNDS; round++) {
      for (var operator : List.of(ADD, SUB, MUL, DIV)) {
        floats = floats.lanewise(operator, floats).fma(floats, floats).lanewise(ABS);
        doubles = doubles.lanewise(operator, doubles).fma(doubles, doubles);
      }
    }
    for (var operator : List.of(ADD, SUB, MUL, MIN, MAX, AND, OR, XOR, LSHL, LSHR, ASHR)) {
      ints = ints.lanewise(operator, ints).lanewise(operator, 1);
    }
  }

  private Operators() {}

  /** The first call initialises this class, which does the work. */
  static void setUp() {}
}
