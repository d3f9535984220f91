package org.eegsweep.zoo.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.zoo.graph.Functional;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.program.Step;

/** Dense layers, matrix products and attention. */
final class ProductRules {
  /** A factor of a product, with a letter for each of its axes, as in einsum. */
  private record Factor(View view, String letters) {
    int size(int letter) {
      return letters.indexOf(letter) < 0 ? 1 : view.size(letters.indexOf(letter));
    }

    /** The letters of the axes longer than 1 that pass a test, in the node's order. */
    String where(IntPredicate test) {
      return text(view.order().stream().mapToInt(letters::charAt).filter(test));
    }

    /** The node with an axis for each group of letters. */
    Node grouped(List<String> groups) {
      return view.arranged(String.join("", groups).chars().map(letters::indexOf).boxed().toList())
          .reshape(
              new Shape(
                  groups.stream()
                      .map(group -> group.chars().map(this::size).reduce(1, (a, b) -> a * b))
                      .toList()));
    }
  }

  private static final String LEADING = "ABCDEFGH";

  private ProductRules() {}

  static void addTo(Call.Rules rules) {
    rules.put("linear", ProductRules::linear);
    rules.put("matmul", call -> matmul(call.input(), call.tensor("other")));
    rules.put("mm bmm", call -> matmul(call.input(), call.tensor("mat2")));
    rules.put("einsum", ProductRules::einsum);
    rules.put("scaled_dot_product_attention", ProductRules::attention);
  }

  private static View linear(Call call) {
    View x = call.input();
    View weights = call.tensor("weight");
    Unsupported.unless(weights.rank() == 2, "with a vector of weights");
    List<Integer> last = List.of(x.free(-1));
    List<Integer> axes = View.concat(x.others(last), last);
    List<Node> operands = new ArrayList<>(List.of(x.arranged(axes), weights.rowMajor()));
    call.optional("bias").ifPresent(bias -> operands.add(bias.node()));
    return x.with(Functional.linear(operands), call.result().sizes(), axes);
  }

  private static View matmul(View left, View right) {
    int leading = Math.max(2, Math.max(left.rank(), right.rank())) - 2;
    Unsupported.unless(leading <= LEADING.length(), "with so many axes");
    String stack = LEADING.substring(0, leading);
    String rows = left.rank() > 1 ? "m" : "";
    String columns = right.rank() > 1 ? "n" : "";
    return contract(
        new Factor(left, tail(stack + rows + "k", left.rank())),
        new Factor(right, tail(stack + "k" + columns, right.rank())),
        stack + rows + columns);
  }

  private static View einsum(Call call) {
    List<View> views = call.tensors("tensors");
    String[] terms = call.text("equation").replace(" ", "").split(",|->", -1);
    Unsupported.unless(
        views.size() == 2 && terms.length == 3, "other than of two tensors with a named result");
    List<Factor> factors = new ArrayList<>();
    int leading = 0;
    for (int i = 0; i < 2; i++) {
      int unnamed = views.get(i).rank() - terms[i].replace("...", "").length();
      leading = Math.max(leading, unnamed);
      factors.add(new Factor(views.get(i), terms[i].replace("...", tail("01234567", unnamed))));
    }
    return contract(
        factors.get(0), factors.get(1), terms[2].replace("...", tail("01234567", leading)));
  }

  /** Axes of length 1 take no part, which gives broadcasting. */
  private static View contract(Factor left, Factor right, String result) {
    IntPredicate kept = letter -> result.indexOf(letter) >= 0;
    String stack = left.where(letter -> right.size(letter) > 1 && kept.test(letter));
    String rows = left.where(letter -> right.size(letter) == 1);
    String summed = left.where(letter -> right.size(letter) > 1 && !kept.test(letter));
    String columns = right.where(letter -> left.size(letter) == 1);
    Unsupported.unless((rows + columns).chars().allMatch(kept), "that sums within one tensor");
    List<String> stacked = stack.chars().mapToObj(Character::toString).toList();
    Node a = left.grouped(Stream.concat(stacked.stream(), Stream.of(rows, summed)).toList());
    Node product =
        stack.isEmpty() && !right.view().node().batched()
            ? a.dense(right.grouped(List.of(columns, summed)))
            : a.matmul(
                right.grouped(
                    Stream.concat(stacked.stream(), Stream.of(summed, columns)).toList()));
    View plain =
        left.view()
            .with(
                product,
                result
                    .chars()
                    .map(letter -> Math.max(left.size(letter), right.size(letter)))
                    .boxed()
                    .toList(),
                (stack + rows + columns).chars().map(result::indexOf).boxed().toList());
    return plain.batchedLike(batchIn(plain, left, result), batchIn(plain, right, result));
  }

  private static View batchIn(View product, Factor factor, String result) {
    int axis = factor.view().batch();
    int found = axis == Step.NO_BATCH ? axis : result.indexOf(factor.letters().charAt(axis));
    Unsupported.unless(axis == Step.NO_BATCH || found >= 0, View.ACROSS_BATCH);
    return product.batchedAs(found, factor.view().outer());
  }

  /** An export has already taken apart any attention with dropout. */
  private static View attention(Call call) {
    View query = call.tensor("query");
    View key = call.tensor("key");
    Unsupported.unless(
        !call.flag("enable_gqa") || query.size(-3) == key.size(-3), "with grouped queries");
    double scale = call.real("scale", 1 / Math.sqrt(query.size(-1)));
    View scores = matmul(query.map(x -> x.times(scale)), ShapeRules.swapped(key, -2, -1));
    int keys = scores.size(-1);
    if (call.flag("is_causal")) {
      scores =
          scores.combine(
              scores.constant(
                  List.of(scores.size(-2), keys),
                  i -> i % keys > i / keys ? Double.NEGATIVE_INFINITY : 0),
              Node::plus);
    } else if (call.lowering().isMask(call.step().argument("attn_mask"))) {
      float[] seen = call.tensor("attn_mask").values();
      scores =
          scores.combine(
              scores.constant(
                  call.tensor("attn_mask").sizes(),
                  i -> seen[i] == 0 ? Double.NEGATIVE_INFINITY : 0),
              Node::plus);
    } else if (call.has("attn_mask")) {
      scores = scores.combine(call.tensor("attn_mask"), Node::plus);
    }
    return matmul(ReductionRules.softmax(scores, -1), call.tensor("value"));
  }

  private static String tail(String letters, int count) {
    return letters.substring(letters.length() - count);
  }

  private static String text(IntStream letters) {
    return letters.mapToObj(Character::toString).collect(Collectors.joining());
  }
}
