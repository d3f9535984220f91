package org.eegsweep.zoo.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.zoo.graph.Functional;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.program.Argument;
import org.eegsweep.zoo.program.Program;
import org.eegsweep.zoo.program.Step;
import org.eegsweep.zoo.program.StoredTensor;

/** Builds the graph of one of a program's modes, step by step. */
final class Lowering {
  static final String NO_LAYOUT = "with a result that is not one float tensor for each example";

  enum Mode {
    TRAINING,
    EVALUATION
  }

  private static final Call.Rules RULES = new Call.Rules();

  static {
    ElementwiseRules.addTo(RULES);
    ShapeRules.addTo(RULES);
    IndexRules.addTo(RULES);
    ReductionRules.addTo(RULES);
    WindowRules.addTo(RULES);
    ProductRules.addTo(RULES);
    NormRules.addTo(RULES);
    RULES.put("getitem", Lowering::item);
  }

  private final Program program;
  private final Mode mode;
  private final int batchAxis;

  /** The results that are lists of tensors. */
  private final Set<Argument> lists;

  private final Program.Trace trace;
  private final Map<Argument, List<View>> values = new HashMap<>();
  private final Map<String, Integer> counters = new TreeMap<>();

  /**
   * {@code batchAxis} is the input's: 0, or {@link Step#NO_BATCH} in steps that are for one example
   * only.
   */
  Lowering(Program program, Program.Trace trace, Mode mode, int batchAxis) {
    this.program = program;
    this.trace = trace;
    this.mode = mode;
    this.batchAxis = batchAxis;
    this.lists =
        trace.steps().stream()
            .filter(step -> step.name().equals("getitem"))
            .map(Step::input)
            .collect(Collectors.toSet());
  }

  Mode mode() {
    return mode;
  }

  Map<String, Integer> counters() {
    return counters;
  }

  Graph graph() {
    try {
      return Graph.of((inputs, classes) -> logits(inputs.signal()), program.signature());
    } catch (BadInput e) {
      throw new Unsupported("its size or its output");
    }
  }

  /** The batch, which also gives access to the graph under construction. */
  View signal() {
    return tensor(new Argument.Input());
  }

  View tensor(Argument argument) {
    if (argument instanceof Argument.Stored stored && !values.containsKey(argument)) {
      values.put(argument, List.of(stored(program.tensor(stored.name()))));
    }
    List<View> found = values.get(argument);
    if (found == null) {
      throw new Unsupported("with a number that is computed in each step");
    }
    return found.get(0);
  }

  /**
   * Whether an argument is a stored tensor of booleans or bytes, which as an index selects by
   * position.
   */
  boolean isMask(Argument argument) {
    return argument instanceof Argument.Stored stored
        && StoredTensor.MASKS.contains(program.tensor(stored.name()).type());
  }

  /** The factor of a size that is a multiple of the batch's. */
  int perExample(Argument size) {
    Call call = producer(size).orElseThrow(() -> new Unsupported(View.ACROSS_BATCH));
    if (call.step().name().equals("sym_size")) {
      return call.input().size(call.whole("dim"));
    }
    Unsupported.unless(call.step().name().equals("mul"), View.ACROSS_BATCH);
    return call.isNumber("other")
        ? perExample(call.step().input()) * call.whole("other")
        : perExample(call.step().argument("other")) * call.whole("input");
  }

  /** The step that computed an argument, if one did. */
  Optional<Call> producer(Argument argument) {
    return argument instanceof Argument.Result result
        ? Optional.of(new Call(trace.steps().get(result.step()), this))
        : Optional.empty();
  }

  private Node logits(Node signal) {
    List<Integer> sizes = View.concat(List.of(1), signal.shape().sizes());
    values.put(new Argument.Input(), List.of(View.of(signal, sizes).batchedAs(batchAxis, 1)));
    for (int index = 0; index < trace.steps().size(); index++) {
      Step step = trace.steps().get(index);
      try {
        if (!isOnSizes(step) && !counts(step)) {
          values.put(new Argument.Result(index), lower(step, index));
        }
      } catch (Unsupported e) {
        throw new Unsupported(
            (step.operator().replaceFirst("^eegsweep\\.|\\.\\w+$", "") + " " + e.getMessage())
                .strip());
      } catch (BadInput | IllegalArgumentException | ArithmeticException e) {
        throw new Unsupported("aten." + step.name() + " with these shapes");
      }
    }
    View logits = tensor(trace.logits());
    return logits.rowMajor().flatten();
  }

  /** Whether a step computes a size. The rules take sizes from the results' layouts instead. */
  private boolean isOnSizes(Step step) {
    return step.name().startsWith("sym_")
        || (step.operator().startsWith("eegsweep.")
            && step.result().isEmpty()
            && step.leaves()
                .noneMatch(each -> values.containsKey(each) || each instanceof Argument.Stored));
  }

  /** Notes a step that adds a whole number to a buffer which nothing else reads. */
  private boolean counts(Step step) {
    if (step.name().equals("add_")
        && step.input() instanceof Argument.Stored stored
        && step.argument("other") instanceof Argument.Whole amount
        && step.argument("alpha").equals(new Argument.Whole(1))
        && program.tensor(stored.name()).type() != StoredTensor.FLOAT) {
      counters.merge(stored.name(), (int) amount.value(), Integer::sum);
      return true;
    }
    return false;
  }

  private List<View> lower(Step step, int index) {
    List<View> results = RULES.of(step).apply(new Call(step, this));
    if (step.result().isPresent()) {
      View result = results.get(0);
      Unsupported.unless(
          result.sizes().equals(step.result().get().sizes()), "with these arguments");
      Unsupported.unless(result.batch() == step.result().get().batch(), View.ACROSS_BATCH);
    } else {
      Unsupported.unless(lists.contains(new Argument.Result(index)), NO_LAYOUT);
    }
    return results;
  }

  private View stored(StoredTensor tensor) {
    Node near = signal().node();
    Shape shape = View.shape(tensor.shape().stream().filter(size -> size != 1).toList());
    float[] constant = program.constants().get(tensor.name());
    Unsupported.unless(
        constant != null || tensor.type() == StoredTensor.FLOAT,
        "on a buffer that is not of floats");
    return View.of(
        constant == null
            ? Functional.stored(near, tensor.weight(shape))
            : near.fixed(shape, i -> constant[i]),
        tensor.shape());
  }

  private static View item(Call call) {
    List<View> list = call.lowering().values.getOrDefault(call.step().input(), List.of());
    int index = call.whole("other");
    Unsupported.unless(index >= 0 && index < list.size(), "of indices");
    return list.get(index);
  }
}
