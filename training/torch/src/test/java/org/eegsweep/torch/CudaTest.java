package org.eegsweep.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.training.engine.Engines;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All of the way to a GPU that can be tested with none. */
class CudaTest {
  @ParameterizedTest
  @CsvSource({"3, , 3", "3, 3, 0", "0, '2, 0', 1", "MIG-b, 'MIG-a,MIG-b', 1"})
  void anAddressIsCountedAmongTheVisibleDevices(
      String address, @Nullable String visible, int ordinal) {
    assertThat(Cuda.ordinal(address, Optional.ofNullable(visible))).isEqualTo(ordinal);
  }

  @ParameterizedTest
  @CsvSource({"0, '2,3'", "0, ''", "GPU-a, ", "-1, "})
  void anotherGpuIsNeverTakenInstead(String address, @Nullable String visible) {
    assertThatThrownBy(() -> Cuda.ordinal(address, Optional.ofNullable(visible)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("Cannot use GPU " + address + ", which Spark gave the task: ");
  }

  @ParameterizedTest
  @CsvSource({
    "auto, Cannot use GPU 999",
    "torch, Cannot use GPU 999",
    "bigdl, Cannot use a GPU with engine bigdl"
  })
  void norIsTheCpu(String engine, String message) {
    assertThatThrownBy(() -> Engines.choose(engine, "999"))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void theProbeComputes() {
    // The two squares sum to [74, 88; 106, 128], and the two filters to [6, 8; 10, 12].
    assertThat(Cuda.probe(TorchDevice.CPU)).isEqualTo(74 * 6 + 88 * 8 + 106 * 10 + 128 * 12);
  }
}
