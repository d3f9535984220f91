package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.abstractnn.AbstractModule;
import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import org.eegsweep.zoo.graph.Node;
import org.jspecify.annotations.Nullable;

/** A BigDL layer that represents one node of a graph. */
abstract class NodeLayer extends AbstractModule<Activity, Activity, Object> {
  private final BatchBuffer result;

  NodeLayer(Node node) {
    super(ScalaAdapter.ACTIVITY, ScalaAdapter.ACTIVITY, ScalaAdapter.FLOAT, ScalaAdapter.NUMERIC);
    this.result = new BatchBuffer(node.shape().size());
    gradInput_$eq(new BatchBuffer(0).tensor());
  }

  /** The node's values. */
  final BatchBuffer result() {
    return result;
  }

  @Override
  public Activity updateOutput(Activity input) {
    output_$eq(result.tensor());
    return output();
  }

  @Override
  public Activity updateGradInput(Activity input, Activity gradOutput) {
    return gradInput();
  }

  /**
   * Compares by identity. BigDL compares layers by their tensors, which would make two layers of
   * the same shape equal.
   */
  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return System.identityHashCode(this);
  }
}
