package org.eegsweep.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Prints a workload's graph as written, in JSON, for PyTorch to run where Braindecode lacks the
 * network.
 */
public final class Export {
  private record Entry(String op, Object settings, List<Integer> shape, List<Integer> operands) {}

  private Export() {}

  public static void main(String[] arguments) throws IOException {
    List<Node> nodes = Workload.parse(arguments[0]).graph().nodes();
    List<Entry> entries =
        nodes.stream()
            .map(
                node ->
                    new Entry(
                        node.op().getClass().getSimpleName(),
                        settings(node.op()),
                        node.shape().sizes(),
                        node.operands().stream().map(nodes::indexOf).toList()))
            .toList();
    System.out.println(
        new ObjectMapper()
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .writeValueAsString(entries));
  }

  private static Object settings(Op op) {
    if (op instanceof Op.Stored stored) {
      return Map.of("trained", stored.weight().trained(), "values", stored.weight().initial(0));
    }
    return op instanceof Op.BatchNorm norm ? norm.norm() : op;
  }
}
