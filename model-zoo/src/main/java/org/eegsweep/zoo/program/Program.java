package org.eegsweep.zoo.program;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.eegsweep.zoo.graph.Signature;

/**
 * A PyTorch module that has been exported for data of one signature. docs/formats.md describes its
 * JSON.
 *
 * @param json the text that the rest was read from
 * @param takesOne whether the module itself works on a batch of one example
 * @param modesOfOne for a batch of one example, if the module treats that apart
 * @param constants the values of the constant tensors, by name
 */
public record Program(
    String json,
    Signature signature,
    boolean takesOne,
    Map<String, StoredTensor> tensors,
    Map<String, float[]> constants,
    Modes modes,
    Optional<Modes> modesOfOne) {
  /** The steps that the module takes in one mode. */
  public record Trace(List<Step> steps, Argument logits) {}

  /** A module's modes may differ in any way, so each has its own steps. */
  public record Modes(Trace training, Trace evaluation) {}

  /** The steps for a batch of so many examples. */
  public Modes modes(int examples) {
    return examples == 1 ? modesOfOne.orElse(modes) : modes;
  }

  /** Reads a program. {@code values} gives each constant's values. */
  public static Program parse(String json, Function<StoredTensor, float[]> values) {
    return ProgramJson.parse(json, values);
  }

  public StoredTensor tensor(String name) {
    return Objects.requireNonNull(tensors.get(name), name);
  }

  /** The tensors that a model loads and saves: all but the constants. */
  public List<StoredTensor> variables() {
    return tensors.values().stream()
        .filter(tensor -> tensor.role() != StoredTensor.Role.CONSTANT)
        .toList();
  }

  /** The number of trained values. */
  public long parameters() {
    return tensors.values().stream()
        .filter(tensor -> tensor.role() == StoredTensor.Role.TRAINED)
        .mapToLong(StoredTensor::count)
        .sum();
  }

  /**
   * The approximate floating-point operations per example of a training step, operator by operator.
   */
  public long flops() {
    return modes.training().steps().stream().mapToLong(this::flops).sum();
  }

  private long flops(Step step) {
    long outputs =
        step.result()
            .filter(result -> result.batch() != Step.NO_BATCH)
            .map(Step.Layout::count)
            .orElse(0L);
    if (step.arguments().containsKey("params")) {
      // A recurrent layer applies all of its weights at each step of the sequence.
      List<Integer> sequence = sizes(step.input());
      long weights =
          step.argument("params").leaves().mapToLong(each -> product(sizes(each), 0)).sum();
      return 6 * weights * product(sequence.subList(0, Math.min(2, sequence.size())), 0);
    }
    List<Integer> left = sizes(step.input());
    return outputs
        * switch (step.name()) {
          case "conv1d", "conv2d", "conv3d", "convolution", "linear" ->
              6 * product(sizes(step.argument("weight")), 1);
          case "matmul", "bmm", "mm" -> 6 * product(left, Math.max(0, left.size() - 1));
          default -> 3;
        };
  }

  private List<Integer> sizes(Argument argument) {
    if (argument instanceof Argument.Result result) {
      return modes
          .training()
          .steps()
          .get(result.step())
          .result()
          .map(Step.Layout::sizes)
          .orElse(List.of());
    }
    return argument instanceof Argument.Stored stored ? tensor(stored.name()).shape() : List.of();
  }

  private static long product(List<Integer> sizes, int from) {
    return sizes.stream().skip(from).mapToLong(size -> size).reduce(1, (a, b) -> a * b);
  }
}
