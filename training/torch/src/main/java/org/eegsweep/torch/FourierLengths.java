package org.eegsweep.torch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eegsweep.zoo.program.Argument;
import org.eegsweep.zoo.program.Program;
import org.eegsweep.zoo.program.Step;

/**
 * Finds the convolutions that a program computes as {@code irfft(rfft(a, n) * rfft(b, n), n)}. If n
 * holds the whole result, any longer transform gives the same first n values, and one whose length
 * has only small prime factors is several times as fast.
 */
final class FourierLengths {
  private final Program program;
  private final Program.Trace trace;

  private FourierLengths(Program program, Program.Trace trace) {
    this.program = program;
    this.trace = trace;
  }

  /** The faster length of each such transform, by the index of its step. */
  static Map<Integer, Long> of(Program program, Program.Trace trace) {
    FourierLengths finder = new FourierLengths(program, trace);
    Map<Integer, Long> lengths = new HashMap<>();
    for (int index = 0; index < trace.steps().size(); index++) {
      finder.addConvolution(index, lengths);
    }
    return lengths;
  }

  /** The least even length of at least n that has no prime factor above 5. */
  static long fastLength(long n) {
    return LongStream.iterate(n + n % 2, length -> length + 2)
        .filter(length -> without(5, without(3, without(2, length))) == 1)
        .findFirst()
        .orElseThrow();
  }

  private static long without(int factor, long n) {
    return n % factor == 0 ? without(factor, n / factor) : n;
  }

  private void addConvolution(int inverse, Map<Integer, Long> lengths) {
    Step step = trace.steps().get(inverse);
    if (!(step.argument("n") instanceof Argument.Whole n) || !isTransform(step, "fft_irfft", n)) {
      return;
    }
    List<Integer> spectra =
        usedOnce(step.input())
            .map(trace.steps()::get)
            .filter(product -> product.operator().equals("aten.mul.Tensor"))
            .stream()
            .flatMap(Step::leaves)
            .flatMap(factor -> usedOnce(factor).stream())
            .filter(index -> isTransform(trace.steps().get(index), "fft_rfft", n))
            .toList();
    List<Integer> samples =
        spectra.stream()
            .flatMap(index -> samples(trace.steps().get(index).input()).stream())
            .toList();
    if (samples.size() == 2 && samples.get(0) + samples.get(1) - 1 <= n.value()) {
      Stream.concat(spectra.stream(), Stream.of(inverse))
          .forEach(index -> lengths.put(index, fastLength(n.value())));
    }
  }

  private static boolean isTransform(Step step, String name, Argument length) {
    return step.name().equals(name)
        && step.argument("n").equals(length)
        && step.argument("dim").equals(new Argument.Whole(-1))
        && step.argument("norm") instanceof Argument.None;
  }

  /** The index of the step that gives this argument, if nothing else reads that step. */
  private Optional<Integer> usedOnce(Argument argument) {
    return argument instanceof Argument.Result result
            && trace.steps().stream().flatMap(Step::leaves).filter(result::equals).count() == 1
        ? Optional.of(result.step())
        : Optional.empty();
  }

  /** The length of a tensor's last axis, if it is the same for every batch. */
  private Optional<Integer> samples(Argument tensor) {
    if (tensor instanceof Argument.Result result) {
      return trace
          .steps()
          .get(result.step())
          .result()
          .filter(layout -> layout.batch() != layout.sizes().size() - 1)
          .map(layout -> last(layout.sizes()));
    }
    return Optional.of(
        last(
            tensor instanceof Argument.Stored stored
                ? program.tensor(stored.name()).shape()
                : program.signature().inputs().get(0).sizes()));
  }

  private static int last(List<Integer> sizes) {
    return sizes.get(sizes.size() - 1);
  }
}
