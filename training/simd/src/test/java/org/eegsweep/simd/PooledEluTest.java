package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.Samples.AT;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PooledEluTest {
  private final PooledElu fast = Simd.pooledElu();
  private final int lanes = Simd.products().lanes();
  private final float[] w = Samples.values(2000, 1);
  private final float[] x = Samples.values(2000, 2);

  @Test
  void agreesWithThePlainLoops() {
    PooledElu plain = new PooledElu(lanes);
    for (int length = 1; length <= 17; length++) {
      for (BiConsumer<PooledElu, float[]> routine : routines(length)) {
        float[] expected = new float[60 * lanes];
        float[] actual = expected.clone();
        routine.accept(plain, expected);
        routine.accept(fast, actual);
        assertThat(actual).containsExactly(expected, within(1e-4f));
      }
    }
  }

  @Test
  void hasTheEluAndItsDerivativeToRounding() {
    for (int step = -2000; step <= 100; step++) {
      float z = step * 0.0503f;
      float[] result = poolOne(z);
      double slope = Math.exp(Math.min(z, 0));
      assertThat((double) result[0]).isCloseTo(z > 0 ? z : slope - 1, within(1e-6));
      assertThat((double) result[lanes]).isCloseTo(slope, within(3e-7));
    }
  }

  /** A run that diverges must show it, whichever sign bit its NaN has. */
  @ParameterizedTest
  @ValueSource(ints = {0x7FC00000, 0xFFC00000})
  void keepsANaN(int bits) {
    assertThat(poolOne(Float.intBitsToFloat(bits))[0]).isNaN();
  }

  private List<BiConsumer<PooledElu, float[]>> routines(int block) {
    int[] blockOfStep = IntStream.range(0, 3 * block).map(t -> t / block * lanes).toArray();
    return List.of(
        (elu, y) -> elu.moments(block, w, 1, x, 2, y),
        (elu, y) -> elu.pool(3, block, 0.5f, w, 1, x, 2, y, 1, y, 3 * lanes + 1),
        (elu, y) -> elu.weigh(block, 0.5f, w, 1, x, w, 200, y, 3 * lanes, y),
        (elu, y) -> elu.unpool(blockOfStep, w, 1, x, 2, w, 200, y, AT));
  }

  /** A step of ELU(z), and a step of its derivative. */
  private float[] poolOne(float z) {
    float[] constants = new float[PooledElu.CONSTANTS * lanes];
    Arrays.fill(constants, PooledElu.SCALE * lanes, (PooledElu.SCALE + 1) * lanes, 1);
    float[] input = new float[lanes];
    Arrays.fill(input, z);
    float[] result = new float[3 * lanes];
    fast.pool(1, 1, 1, constants, 0, input, 0, result, 0, result, lanes);
    return result;
  }
}
