package org.eegsweep.torch;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.pytorch.Context;
import org.bytedeco.pytorch.global.torch;

/** Loads the native libraries, once in a process, and sets them to give repeatable results. */
final class Libtorch {
  /** As pinned in this module's pom. */
  static final String VERSION = "2.10.0";

  private static final class Loaded {
    static final Optional<String> OBSTACLE = load();
  }

  private Libtorch() {}

  static Optional<String> obstacle() {
    return Loaded.OBSTACLE;
  }

  /** Keeps this thread's work on this thread. OpenMP holds that setting for each thread apart. */
  static void enter() {
    if (obstacle().isPresent()) {
      throw new IllegalStateException(obstacle().get());
    }
    torch.init_num_threads();
  }

  private static Optional<String> load() {
    // JavaCPP would measure the process at every allocation, and hold it to a multiple of the heap.
    // It reads these properties once, as its Pointer class loads, and then they are removed again.
    List<String> limits =
        Stream.of("org.bytedeco.javacpp.maxBytes", "org.bytedeco.javacpp.maxPhysicalBytes")
            .filter(key -> System.getProperties().putIfAbsent(key, "0") == null)
            .toList();
    try {
      Pointer.maxBytes();
      Loader.load(torch.class);
      torch.set_num_threads(1);
      openblas.blas_set_num_threads(1);
      Context context = torch.globalContext();
      // One thread of a CPU is deterministic anyway, and the flag would refuse some operators
      // there.
      context.setDeterministicAlgorithms(torch.hasCUDA(), /* warnOnly */ false);
      context.setDeterministicFillUninitializedMemory(false);
      context.setDeterministicCuDNN(true);
      context.setBenchmarkCuDNN(false);
      // TF32 keeps 10 bits of a float's 23, too few to match the reference tensors.
      context.setAllowTF32CuDNN(false);
      context.setAllowTF32CuBLAS(false);
      return Optional.empty();
    } catch (LinkageError e) {
      return Optional.of(
          "libtorch did not load (%s). On Linux it needs glibc 2.35 or later: see eegsweep doctor. Check too that its jar is for %s, and that ~/.javacpp has room and lets files be executed."
              .formatted(TensorScope.firstLine(e), Loader.getPlatform()));
    } finally {
      limits.forEach(System::clearProperty);
    }
  }
}
