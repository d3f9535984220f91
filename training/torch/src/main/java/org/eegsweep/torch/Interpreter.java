package org.eegsweep.torch;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.program.Argument;
import org.eegsweep.zoo.program.Program;
import org.eegsweep.zoo.program.Step;
import org.eegsweep.zoo.program.StoredTensor;
import org.jspecify.annotations.Nullable;

/** Runs a stored program, one operator after another. */
final class Interpreter implements Computation {
  private static final Map<Integer, ScalarType> TYPES =
      Stream.of(ScalarType.values())
          .collect(
              Collectors.toMap(type -> (int) type.value, type -> type, (first, later) -> first));

  private final Program program;
  private final TorchDevice place;
  private final Map<String, Tensor> constants = new HashMap<>();
  private final IdentityHashMap<Program.Trace, int[]> lastUses = new IdentityHashMap<>();
  private final IdentityHashMap<Program.Trace, Map<Integer, Long>> fourierLengths =
      new IdentityHashMap<>();

  Interpreter(Program program, TorchDevice place, TensorScope life) {
    this.program = program;
    this.place = place;
    program
        .constants()
        .forEach(
            (name, values) ->
                constants.put(name, life.keep(typed(program.tensor(name), place.put(values)))));
  }

  @Override
  public Outputs run(Map<String, Tensor> weights, Tensor examples, PassMode mode, Noise noise) {
    Map<String, Tensor> tensors = new HashMap<>(constants);
    weights.forEach((name, flat) -> tensors.put(name, typed(program.tensor(name), flat)));
    Shape shape = program.signature().inputs().get(0);
    Tensor input = examples.reshape(-1, shape.size(0), shape.size(1));
    // A module that fails on one example, as a batch norm of vectors does, gets it twice.
    boolean doubles = input.size(0) == 1 && !program.takesOne();
    Program.Modes modes = program.modes((int) input.size(0));
    Tensor logits =
        new Pass(
                mode == PassMode.TRAINING ? modes.training() : modes.evaluation(),
                tensors,
                doubles ? input.repeat(2, 1, 1) : input,
                noise)
            .logits();
    weights.forEach(
        (name, flat) -> {
          if (mode == PassMode.TRAINING && program.tensor(name).type() != StoredTensor.FLOAT) {
            flat.copy_(Objects.requireNonNull(tensors.get(name)).reshape(-1));
          }
        });
    return new Outputs(
        (doubles ? logits.mean(0).unsqueeze(0) : logits).to(ScalarType.Float), Optional.empty());
  }

  /** A view of floats in the tensor's shape, or a copy if the tensor has another type. */
  private static Tensor typed(StoredTensor tensor, Tensor flat) {
    Tensor shaped = flat.view(tensor.shape().stream().mapToLong(size -> size).toArray());
    return tensor.type() == StoredTensor.FLOAT
        ? shaped
        : shaped.to(Objects.requireNonNull(TYPES.get(tensor.type())));
  }

  /** For each step, the last step that reads its result. */
  private static int[] lastUses(Program.Trace trace) {
    int[] last = IntStream.range(0, trace.steps().size()).toArray();
    for (int index = 0; index <= last.length; index++) {
      for (Argument each :
          (index < last.length ? trace.steps().get(index).leaves() : Stream.of(trace.logits()))
              .toList()) {
        if (each instanceof Argument.Result result) {
          last[result.step()] = index;
        }
      }
    }
    return last;
  }

  private static Stream<Tensor> tensorsIn(Object value) {
    return value instanceof List<?> list
        ? list.stream().flatMap(Interpreter::tensorsIn)
        : value instanceof Tensor tensor ? Stream.of(tensor) : Stream.empty();
  }

  /**
   * One pass. It lets go of each result after its last use, as Python does, so that memory is
   * reused while it is in cache.
   */
  private final class Pass {
    private final Program.Trace trace;
    private final Map<String, Tensor> tensors;
    private final Tensor input;
    private final Noise noise;
    private final Map<Integer, Object> results = new HashMap<>();

    Pass(Program.Trace trace, Map<String, Tensor> tensors, Tensor input, Noise noise) {
      this.trace = trace;
      this.tensors = tensors;
      this.input = input;
      this.noise = noise;
    }

    Tensor logits() {
      int[] last = lastUses.computeIfAbsent(trace, Interpreter::lastUses);
      try {
        for (int index = 0; index < last.length; index++) {
          int now = index;
          Step step = trace.steps().get(index);
          results.put(index, TensorScope.get(() -> kept(compute(step, now))));
          Stream.concat(step.leaves(), Stream.of(new Argument.Result(index)))
              .forEach(
                  each -> {
                    if (each instanceof Argument.Result result && last[result.step()] == now) {
                      release(results.remove(result.step()));
                    }
                  });
        }
        return new Tensor((Tensor) value(trace.logits()));
      } finally {
        results.values().forEach(this::release);
      }
    }

    private Object compute(Step step, int index) {
      if (step.operator().startsWith("eegsweep.")) {
        return PlainOperators.call(
            step.name(), value(step.input()), value(step.argument("other")), () -> noise.at(index));
      }
      Map<String, Object> arguments = new HashMap<>();
      step.arguments().forEach((name, argument) -> arguments.put(name, value(argument)));
      AtenOperator operator = AtenOperator.named(step.operator());
      Long faster =
          fourierLengths
              .computeIfAbsent(trace, unused -> FourierLengths.of(program, trace))
              .get(index);
      if (faster == null) {
        return ConvShortcuts.apply(step.operator(), arguments)
            .<Object>map(result -> result)
            .orElseGet(() -> operator.call(arguments, place));
      }
      long asked = (Long) Objects.requireNonNull(arguments.put("n", faster));
      Tensor result = (Tensor) operator.call(arguments, place);
      return step.name().equals("fft_irfft") ? result.narrow(-1, 0, asked) : result;
    }

    private Object kept(Object result) {
      tensorsIn(result).forEach(Tensor::retainReference);
      return result;
    }

    private void release(@Nullable Object result) {
      if (result != null) {
        tensorsIn(result).forEach(Tensor::releaseReference);
      }
    }

    private Object value(Argument argument) {
      if (argument instanceof Argument.Result result) {
        return Objects.requireNonNull(results.get(result.step()));
      } else if (argument instanceof Argument.Stored stored) {
        return Objects.requireNonNull(tensors.get(stored.name()));
      } else if (argument instanceof Argument.Items list) {
        return list.items().stream().map(this::value).toList();
      } else if (argument instanceof Argument.Whole whole) {
        return whole.value();
      } else if (argument instanceof Argument.Real real) {
        return real.value();
      } else if (argument instanceof Argument.Flag flag) {
        return flag.value();
      } else if (argument instanceof Argument.Text text) {
        return text.value();
      }
      return argument instanceof Argument.Input ? input : AtenOperator.NONE;
    }
  }
}
