package org.eegsweep.zoo.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class StepCostTest {
  @Test
  void anExamplesCostGrowsWithItsLength() {
    assertThat(cost(3, 2000).perExample())
        .isCloseTo(2 * cost(3, 1000).perExample(), withinPercentage(1));
    assertThat(cost(3, 2000).perStep()).isEqualTo(cost(3, 1000).perStep());
  }

  @Test
  void aLongKernelCostsLessThanItsTaps() {
    assertThat(cost(64, 1000).perExample())
        .isBetween(cost(8, 1000).perExample(), 4 * cost(8, 1000).perExample());
  }

  @Test
  void smallBatchesPayMoreOftenForTheStep() {
    assertThat(new StepCost(2, 30).seconds(100, 10)).isEqualTo(500);
  }

  @Test
  void cropsAddToAnExamplesCostByTheirSize() {
    StepCost whole = new StepCost(1e-6, 30);

    assertThat(whole.onCrops(2000).perExample() - whole.perExample())
        .isPositive()
        .isCloseTo(
            2 * (whole.onCrops(1000).perExample() - whole.perExample()), withinPercentage(1));
    assertThat(whole.onCrops(2000).perStep()).isEqualTo(30);
  }

  private static StepCost cost(int kernel, int samples) {
    Conv conv = Conv.to(64, Window.of(kernel).padded(Padding.SAME));
    return StepCost.of(
        Graph.of(
            (inputs, classes) ->
                inputs.signal().conv(conv).mean(Node.TIME).flatten().dense(classes),
            Signature.of(64, samples, 2)));
  }
}
