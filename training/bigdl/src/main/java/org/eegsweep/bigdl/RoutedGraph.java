package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.StaticGraph;
import com.intel.analytics.bigdl.dllib.nn.abstractnn.AbstractModule;
import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import com.intel.analytics.bigdl.dllib.utils.Node;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import scala.Option;
import scala.collection.JavaConverters;
import scala.collection.Seq;

/**
 * BigDL's graph, which remembers where each layer's gradient comes from. BigDL searches the edges
 * for that in every step, which a network of many small layers notices.
 */
final class RoutedGraph extends StaticGraph<Object> {
  private final transient IdentityHashMap<Node<?>, List<BatchBuffer>> routes =
      new IdentityHashMap<>();

  RoutedGraph(
      Seq<Node<AbstractModule<Activity, Activity, Object>>> inputs,
      Seq<Node<AbstractModule<Activity, Activity, Object>>> outputs) {
    super(inputs, outputs, Option.empty(), true, ScalaAdapter.FLOAT, ScalaAdapter.NUMERIC);
  }

  /** Sums the readers' gradients into the first of them, in the order of the edges. */
  @Override
  public Activity findGradOutput(
      Node<AbstractModule<Activity, Activity, Object>> vertex, Activity gradOutput) {
    List<BatchBuffer> parts = routes.computeIfAbsent(vertex, unknown -> route(vertex));
    if (parts.isEmpty()) {
      return super.findGradOutput(vertex, gradOutput);
    }
    for (int i = 1; i < parts.size(); i++) {
      parts.get(0).add(parts.get(i));
    }
    return parts.get(0).tensor();
  }

  /**
   * The readers' buffers for a vertex of the backward graph, whose edges run from a reader to its
   * operands. An output of the graph gets none, since a part of its gradient comes from outside.
   */
  private static List<BatchBuffer> route(Node<AbstractModule<Activity, Activity, Object>> vertex) {
    List<BatchBuffer> parts = new ArrayList<>();
    for (var edge : JavaConverters.seqAsJavaList(vertex.prevNodesAndEdges())) {
      if (!(edge._1().element() instanceof KernelLayer reader)) {
        return List.of();
      }
      parts.add(reader.gradient(edge._1().nextEdges().indexOf(edge._2())));
    }
    return List.copyOf(parts);
  }
}
