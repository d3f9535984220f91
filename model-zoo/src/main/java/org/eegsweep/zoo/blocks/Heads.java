package org.eegsweep.zoo.blocks;

import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;

/** Multi-head attention. */
public final class Heads {
  private Heads() {}

  /** {@code [steps, heads·size]} to {@code [heads, steps, size]}. */
  public static Node split(Node x, int heads) {
    return x.reshape(x.channels(), heads, x.length() / heads).swap(0, 1);
  }

  /** The reverse of {@link #split}. */
  public static Node merge(Node x) {
    return x.swap(0, 1).reshape(x.shape().size(1), x.channels() * x.length());
  }

  /** Softmax self-attention on {@code [steps, features]}, with dropout on its weights. */
  public static Node selfAttention(Node x, int heads, int size, double scale, double dropout) {
    int width = Shape.of(heads, size).size();
    Node q = split(x.dense(width), heads);
    Node k = split(x.dense(width), heads);
    Node v = split(x.dense(width), heads);
    Node weights =
        q.times(scale).matmul(k.transpose()).softmax(-1).dropout(dropout); // [heads, steps, steps]
    return merge(weights.matmul(v)).dense(x.length());
  }
}
