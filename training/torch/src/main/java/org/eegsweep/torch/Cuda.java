package org.eegsweep.torch;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.core.BadInput;
import org.eegsweep.zoo.graph.Window;

/** Finds the CUDA device behind the address that Spark gave a task. */
final class Cuda {
  /**
   * The devices that have passed the probe. They are not probed again, since a later probe could
   * run out of memory while other cells hold it.
   */
  private static final Set<TorchDevice> WORKING = ConcurrentHashMap.newKeySet();

  private Cuda() {}

  /** Returns the device at this address, once a test computation has succeeded on it. */
  static TorchDevice open(String address) {
    if (Libtorch.obstacle().isPresent()) {
      throw unusable(address, Libtorch.obstacle().get());
    } else if (!torch.hasCUDA()) {
      throw unusable(
          address,
          "libtorch finds no CUDA on its executor. Use eegsweep-torch-cuda.jar, with NVIDIA's libraries and a driver of version 580 or later (see eegsweep doctor), or ask Spark for no GPU.");
    }
    int ordinal = ordinal(address, Optional.ofNullable(System.getenv("CUDA_VISIBLE_DEVICES")));
    int count = torch.cuda_device_count();
    if (ordinal >= count) {
      throw unusable(
          address, "CUDA finds " + count + " on its executor. Check the discovery script.");
    }
    TorchDevice place = TorchDevice.gpu(ordinal);
    if (!WORKING.contains(place)) {
      try {
        probe(place);
      } catch (RuntimeException | OutOfMemoryError e) {
        throw unusable(
            address,
            TensorScope.firstLine(e)
                + ". It must be sm_75 or later, with a driver of version 580 or later. See eegsweep doctor.");
      }
      WORKING.add(place);
    }
    return place;
  }

  /**
   * Converts Spark's machine-wide GPU address to a CUDA ordinal, which counts only the visible
   * devices.
   */
  static int ordinal(String address, Optional<String> visible) {
    if (visible.isPresent()) {
      int index =
          Stream.of(visible.get().split(",", -1)).map(String::strip).toList().indexOf(address);
      if (index < 0) {
        throw unusable(
            address,
            "CUDA_VISIBLE_DEVICES is \"%s\" on its executor. Let the discovery script report only these."
                .formatted(visible.get()));
      }
      return index;
    } else if (!address.matches("\\d{1,3}")) {
      throw unusable(
          address,
          "it is not an index. Let the discovery script report indices, or list the addresses in CUDA_VISIBLE_DEVICES.");
    }
    return Integer.parseInt(address);
  }

  /**
   * Runs a small product and convolution, since cuBLAS and cuDNN initialise, and may fail, only on
   * first use.
   */
  static float probe(TorchDevice place) {
    Libtorch.enter();
    return TensorScope.get(
        () -> {
          Tensor x = place.put(new float[] {1, 2, 3, 4, 5, 6, 7, 8}).reshape(2, 2, 2);
          Tensor y = Convolutions.apply(x.matmul(x), x, Optional.empty(), List.of(Window.of(2)), 1);
          return y.sum().item_float();
        });
  }

  private static BadInput unusable(String address, String why) {
    return new BadInput("Cannot use GPU " + address + ", which Spark gave the task: " + why);
  }
}
