package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.abstractnn.TensorCriterion;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import java.util.Arrays;
import java.util.Objects;

/**
 * The mean negative log-likelihood, weighted by class, with the bits of BigDL's {@code
 * ClassNLLCriterion}. That one makes a future and several error messages for each example, which
 * costs a small network up to 15% of its time. The input is log-probabilities {@code [examples,
 * classes]}, and the target has their classes, counted from 0.
 */
final class LikelihoodCriterion extends TensorCriterion<Object> {
  private static final long serialVersionUID = 1;

  private final float[] weights;
  private final transient BatchBuffer gradient;

  LikelihoodCriterion(float[] weights) {
    super(ScalaAdapter.FLOAT, ScalaAdapter.NUMERIC);
    this.weights = weights.clone();
    this.gradient = new BatchBuffer(weights.length);
  }

  static LikelihoodCriterion unweighted(int classes) {
    float[] ones = new float[classes];
    Arrays.fill(ones, 1);
    return new LikelihoodCriterion(ones);
  }

  @Override
  public Object updateOutput(Tensor<Object> input, Tensor<Object> target) {
    float[] logProbabilities = ScalaAdapter.values(input);
    int[] labels = labels(target);
    float sum = 0;
    for (int i = 0; i < labels.length; i++) {
      sum -= logProbabilities[i * weights.length + labels[i]] * weights[labels[i]];
    }
    output_$eq(sum / totalWeight(labels));
    return output();
  }

  @Override
  public Tensor<Object> updateGradInput(Tensor<Object> input, Tensor<Object> target) {
    int[] labels = labels(target);
    float total = totalWeight(labels);
    gradient.resize(labels.length);
    Arrays.fill(gradient.values(), 0);
    for (int i = 0; i < labels.length; i++) {
      gradient.values()[i * weights.length + labels[i]] = -weights[labels[i]] / total;
    }
    gradInput_$eq(gradient.tensor());
    return gradient.tensor();
  }

  private int[] labels(Tensor<Object> target) {
    float[] values = ScalaAdapter.values(target);
    int[] labels = new int[target.nElement()];
    Arrays.setAll(labels, i -> Objects.checkIndex((int) values[i], weights.length));
    return labels;
  }

  /** A batch without weight has a loss of zero. */
  private float totalWeight(int[] labels) {
    float total = 0;
    for (int label : labels) {
      total += weights[label];
    }
    return total == 0 ? 1 : total;
  }
}
