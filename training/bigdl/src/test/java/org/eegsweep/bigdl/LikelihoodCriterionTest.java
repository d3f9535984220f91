package org.eegsweep.bigdl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.intel.analytics.bigdl.dllib.nn.ClassNLLCriterion;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LikelihoodCriterionTest {
  private final Random random = new Random(0);

  /**
   * A smaller batch follows a larger one, and the last weights leave every batch without weight.
   */
  @Test
  void hasTheBitsOfBigDlsCriterion() {
    for (float[] weights :
        List.of(new float[] {1, 1, 1}, new float[] {0.3f, 0, 2.7f}, new float[3])) {
      LikelihoodCriterion ours = new LikelihoodCriterion(weights);
      for (int examples : new int[] {37, 5, 1}) {
        ClassNLLCriterion<Object> theirs =
            new ClassNLLCriterion<>(
                ScalaAdapter.vector(weights, 0, 3),
                true,
                true,
                -1,
                ScalaAdapter.FLOAT,
                ScalaAdapter.NUMERIC);
        float[] values = new float[3 * examples];
        for (int i = 0; i < values.length; i++) {
          values[i] = -3 * random.nextFloat();
        }
        Tensor<Object> input = ScalaAdapter.matrix(values, examples, 3);
        int[] labels = random.ints(examples, 0, 3).toArray();

        assertThat(ours.forward(input, target(0, labels)))
            .isEqualTo(theirs.forward(input, target(1, labels)));
        assertThat(
                Arrays.copyOf(
                    ScalaAdapter.values(ours.backward(input, target(0, labels))), values.length))
            .containsExactly(ScalaAdapter.values(theirs.backward(input, target(1, labels))));
      }
    }
  }

  @Test
  void refusesALabelThatIsNoClass() {
    Tensor<Object> input = ScalaAdapter.matrix(new float[6], 2, 3);

    assertThatThrownBy(() -> LikelihoodCriterion.unweighted(3).forward(input, target(0, 3, 0)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  private static Tensor<Object> target(int first, int... labels) {
    float[] values = new float[labels.length];
    for (int i = 0; i < labels.length; i++) {
      values[i] = first + labels[i];
    }
    return ScalaAdapter.vector(values, 0, values.length);
  }
}
