package org.eegsweep.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.executor.MappedTrial;
import org.eegsweep.jobs.executor.ScaledSignals;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.TrainingLoop;

/**
 * Times a workload's steps on scaled trials held on the heap, and on trials that are scaled as they
 * are gathered from a memory-mapped file, as in a sweep. The two runs alternate, an epoch each.
 * Prints the median milliseconds per step of each, and the median of their ratios.
 */
public final class GatheringTime {
  private static final double SECONDS = 12;
  private static final int FEWEST_ROUNDS = 21;

  private GatheringTime() {}

  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.parse(arguments[0]);
    FoldExamples onHeap = workload.parts();
    FoldExamples mapped =
        new FoldExamples(mapped(onHeap.train(), workload), Examples.NONE, onHeap.test());
    workload.warm(onHeap);
    int rounds = Math.max(FEWEST_ROUNDS, (int) (SECONDS / 2 / workload.warm(mapped)));
    double[] heap = new double[rounds];
    double[] file = new double[rounds];
    try (TrainingLoop one = workload.start(onHeap);
        TrainingLoop other = workload.start(mapped)) {
      for (int round = 0; round < rounds; round++) {
        heap[round] = workload.stepMilliseconds(Workload.seconds(one::epoch));
        file[round] = workload.stepMilliseconds(Workload.seconds(other::epoch));
      }
    }
    double[] ratios = IntStream.range(0, rounds).mapToDouble(i -> file[i] / heap[i]).toArray();
    System.out.println(
        Workload.median(heap) + " " + Workload.median(file) + " " + Workload.median(ratios));
  }

  private static Examples mapped(Examples examples, Workload workload) throws IOException {
    int length = examples.signals().get(0).length;
    FloatBuffer values;
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("eegsweep", ".f32"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      for (float[] signal : examples.signals()) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * length).order(ByteOrder.nativeOrder());
        bytes.asFloatBuffer().put(signal);
        while (bytes.hasRemaining()) {
          file.write(bytes);
        }
      }
      values =
          file.map(FileChannel.MapMode.READ_ONLY, 0, file.size())
              .order(ByteOrder.nativeOrder())
              .asFloatBuffer();
    }
    int electrodes = workload.shapes().get(0).get(0);
    TrialInfo info =
        new TrialInfo(new RecordingId("1", "1", "1"), 0, 0, 0, 0, 0, length / electrodes);
    List<MappedTrial> trials =
        IntStream.range(0, examples.size())
            .mapToObj(i -> MappedTrial.whole(info, values, i * length, List.of(length)))
            .toList();
    return new Examples(new ScaledSignals(trials, scaling(workload)), examples.labels());
  }

  /** Standardises each electrode, which is the default. Feature maps are not scaled. */
  private static org.eegsweep.datasets.trials.FittedScaling scaling(Workload workload) {
    if (workload.shapes().size() > 1) {
      return new org.eegsweep.datasets.trials.FittedScaling(Standardize.NONE, Map.of());
    }
    float[] mean = new float[workload.shapes().get(0).get(0)];
    float[] deviation = new float[mean.length];
    Arrays.fill(mean, 0.01f);
    Arrays.fill(deviation, 0.99f);
    return new org.eegsweep.datasets.trials.FittedScaling(
        Standardize.ELECTRODE, Map.of("mean", mean, "deviation", deviation));
  }
}
