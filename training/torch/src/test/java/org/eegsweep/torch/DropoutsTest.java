package org.eegsweep.torch;

import static org.assertj.core.api.Assertions.assertThat;

import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DropoutsTest {
  /** A GPU computes its masks in tensors, and a CPU in a loop. */
  @ParameterizedTest
  @ValueSource(longs = {0, -1, 0x7FFFFF00FFFFFF00L})
  void bothWaysGiveTheSameMask(long key) {
    Libtorch.enter();
    TensorScope.run(
        () -> {
          Tensor x = torch.empty(3, 1501);
          assertThat(TorchDevice.read(Dropouts.hostMask(x, 1 << 22, 2, key)))
              .contains(0, 2)
              .isEqualTo(TorchDevice.read(Dropouts.deviceMask(x, 1 << 22, 2, key)));
        });
  }
}
