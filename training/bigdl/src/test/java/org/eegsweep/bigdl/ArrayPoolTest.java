package org.eegsweep.bigdl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ArrayPoolTest {
  private final ArrayPool pool = new ArrayPool();

  @Test
  void lendsTheShortestFreeArrayThatFits() {
    float[] large = pool.lend(100);
    float[] small = pool.lend(10);
    float[] middle = pool.lend(50);
    pool.takeAllBack();

    assertThat(pool.lend(20)).isSameAs(middle);
    assertThat(pool.lend(20)).isSameAs(large);
    pool.takeBack(middle);
    assertThat(pool.lend(5)).isSameAs(small);
    assertThat(pool.lend(5)).isSameAs(middle);
  }

  @Test
  void replacesAFreeArrayThatIsTooShort() {
    pool.takeBack(pool.lend(10));
    float[] longer = pool.lend(20);
    pool.takeBack(longer);

    assertThat(longer).hasSize(20);
    assertThat(pool.lend(1)).isSameAs(longer);
  }
}
