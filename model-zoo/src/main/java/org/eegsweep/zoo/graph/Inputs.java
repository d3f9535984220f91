package org.eegsweep.zoo.graph;

import java.util.List;
import org.eegsweep.core.BadInput;

/** One example, as a backbone receives it. */
public record Inputs(List<Node> all) {
  /** The one input of a network that reads raw windows: {@code [electrodes, samples]}. */
  public Node signal() {
    if (all.size() != 1 || all.get(0).shape().rank() != 2) {
      throw new BadInput(
          "Cannot feed inputs of shapes %s to a network that reads electrodes × samples. Use raw windows."
              .formatted(shapes()));
    }
    return all.get(0);
  }

  public List<Shape> shapes() {
    return all.stream().map(Node::shape).toList();
  }
}
