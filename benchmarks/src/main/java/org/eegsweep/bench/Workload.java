package org.eegsweep.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingLoop;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/**
 * A network and the shape of its data. The data is noise, since a step's time does not depend on
 * the values.
 */
record Workload(Backbone model, List<List<Integer>> shapes, int classes, int batch, int trials) {
  private static final double MOST_WARM_SECONDS = 40;

  static Workload parse(String json) {
    return BoundSection.parse(json, Workload.class);
  }

  Graph graph() {
    return Graph.of(model, new Signature(shapes.stream().map(Shape::new).toList(), classes));
  }

  Workload with(int otherTrials) {
    return new Workload(model, shapes, classes, batch, otherTrials);
  }

  FoldExamples parts() {
    Examples train = noise(graph().signature(), trials);
    return new FoldExamples(
        train, Examples.NONE, new Examples(train.signals().subList(0, 1), new int[1]));
  }

  static Examples noise(Signature signature, int trials) {
    Draws draws = Draws.of(0, "noise");
    List<float[]> signals = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      float[] signal = new float[signature.size()];
      for (int i = 0; i < signal.length; i++) {
        signal[i] = (float) (Math.sqrt(12) * (draws.uniform() - 0.5));
      }
      signals.add(signal);
    }
    return new Examples(
        signals, IntStream.range(0, trials).map(trial -> trial % signature.classes()).toArray());
  }

  /** Trains with the same training loop as a sweep. */
  void train(FoldExamples parts, int epochs, Consumer<Epoch> listener) {
    trainer(epochs).train(parts, listener);
  }

  /** Starts a sweep's training loop, which the caller may run for any number of epochs. */
  TrainingLoop start(FoldExamples parts) {
    return trainer(1).start(parts, Optional.empty());
  }

  private Trainer trainer(int epochs) {
    TrainingRecipe recipe =
        BoundSection.parse("{epochs: " + epochs + ", batch: " + batch + "}", TrainingRecipe.class);
    return new Trainer(Engines.named("bigdl"), graph(), recipe, 0);
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  static double median(double[] values) {
    return DoubleStream.of(values).sorted().toArray()[values.length / 2];
  }

  /**
   * Returns each epoch's time in seconds. The first includes building the model and computing each
   * trial's statistics.
   */
  double[] epochs(FoldExamples parts, int epochs) {
    long[] ends = new long[epochs + 1];
    ends[0] = System.nanoTime();
    train(parts, epochs, epoch -> ends[epoch.number()] = System.nanoTime());
    return IntStream.range(0, epochs).mapToDouble(i -> (ends[i + 1] - ends[i]) / 1e9).toArray();
  }

  /** Trains until JIT compilation has finished, and returns an epoch's time in seconds. */
  double warm(FoldExamples parts) {
    double epoch = 1;

    long start = System.nanoTime();
    while (true) {
      long before = otherThreadsNanoseconds();
      int epochs = Math.max(2, (int) (1.5 / epoch));
      epoch = epochs(parts, epochs)[epochs - 1];
      double share = (otherThreadsNanoseconds() - before) / 1e9 / (epochs * epoch);
      if (share < 0.1 || System.nanoTime() - start > MOST_WARM_SECONDS * 1e9) {
        return epoch;
      }
    }
  }

  /** The CPU time of the JIT compiler and the garbage collector. */
  private static long otherThreadsNanoseconds() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
        - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  double stepMilliseconds(double epochSeconds) {
    return 1000 * epochSeconds * batch / trials;
  }
}
