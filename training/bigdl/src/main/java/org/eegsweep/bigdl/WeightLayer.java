package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import com.intel.analytics.bigdl.dllib.nn.tf.WithoutInput;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Weight;
import scala.Tuple2;

/** A layer that outputs one trained tensor, its part of the model's {@link FlatParameters}. */
final class WeightLayer extends NodeLayer implements WithoutInput {
  private final FlatParameters all;
  private final int at;
  private final int size;

  WeightLayer(Node node, Weight weight, FlatParameters all) {
    super(node);
    this.all = all;
    this.at = all.start(weight);
    this.size = weight.shape().size();
    result().resize(1);
  }

  @Override
  public Activity updateOutput(Activity input) {
    System.arraycopy(all.values(), at, result().values(), 0, size);
    return super.updateOutput(input);
  }

  /**
   * Overwrites the gradient rather than accumulating it: the graph has already summed over all
   * uses, and each step starts from zero.
   */
  @Override
  public void accGradParameters(Activity input, Activity gradOutput) {
    System.arraycopy(ScalaAdapter.values(gradOutput), 0, all.gradients(), at, size);
  }

  @Override
  public Tuple2<Tensor<Object>[], Tensor<Object>[]> parameters() {
    return new Tuple2<>(
        ScalaAdapter.array(ScalaAdapter.vector(all.values(), at, size)),
        ScalaAdapter.array(ScalaAdapter.vector(all.gradients(), at, size)));
  }
}
