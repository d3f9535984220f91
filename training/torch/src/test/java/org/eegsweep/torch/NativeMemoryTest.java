package org.eegsweep.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.Random;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.suite.TestModels;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.DeviceLostException;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingLoop;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NativeMemoryTest {
  private static final Signature SIGNATURE = Signature.of(16, 64, 3);

  private final Examples examples = TestModels.planted(SIGNATURE, 200, new Random(0));

  @BeforeEach
  void load() {
    Libtorch.enter();
  }

  @Test
  void isFlatOver5000StepsAndFreedAtTheEnd() {
    Graph graph =
        TestModels.graph("{type: eegnet, filters: 2, kernel: 4, separable-filters: 2}", SIGNATURE);
    Trainer trainer =
        new Trainer(
            TestModels.ENGINE,
            graph,
            BoundSection.parse("{epochs: 110, batch: 4}", TrainingRecipe.class),
            0);
    Examples few = new Examples(examples.signals().subList(0, 4), new int[4]);
    long before = Pointer.totalCount();
    try (TrainingLoop training =
        trainer.start(new FoldExamples(examples, few, few), Optional.empty())) {
      for (int epoch = 0; epoch < 10; epoch++) {
        training.epoch();
      }
      long objects = Pointer.totalCount();
      long resident = Pointer.physicalBytes();
      while (!training.isDone()) {
        training.epoch();
        training.checkpoint();
        assertThat(Pointer.totalCount()).isEqualTo(objects);
      }
      // The JIT takes some. A batch left behind in each step would be 80 MB.
      assertThat(Pointer.physicalBytes() - resident).isLessThan(40L << 20);
    }
    assertThat(Pointer.totalCount()).isEqualTo(before);
  }

  @Test
  void examplesStayOnTheDeviceUpToItsBound() {
    try (TensorScope life = new TensorScope()) {
      DeviceSignals signals =
          new DeviceSignals(SIGNATURE, new TorchDevice("cpu", 2L * 4 * SIGNATURE.size()), life);
      TensorScope.run(() -> signals.of(examples.batch(new int[] {5, 6, 7}, 0, 3)));
      // Other values under the same ids show which are sent again.
      Batch others =
          new Batch(examples.signals().subList(0, 4), new int[4], new int[] {7, 6, Batch.FRESH, 5});
      float[] firsts = TensorScope.get(() -> TorchDevice.read(signals.of(others).select(1, 0)));
      assertThat(firsts).containsExactly(first(0), first(6), first(2), first(5));
    }
  }

  @Test
  void aLackOfItIsAnOutOfMemoryError() {
    assertThatThrownBy(() -> TensorScope.run(() -> torch.empty(1L << 58)))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void aBrokenGpuIsNotTheCellsFailure() {
    assertThatThrownBy(
            () ->
                TensorScope.run(
                    () -> {
                      throw new IllegalStateException("CUDA error: unspecified launch failure\n#0");
                    }))
        .isInstanceOf(DeviceLostException.class)
        .hasMessage("CUDA error: unspecified launch failure");
  }

  private float first(int example) {
    return examples.signals().get(example)[0];
  }
}
