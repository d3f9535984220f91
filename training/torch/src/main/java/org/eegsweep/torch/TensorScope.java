package org.eegsweep.torch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.pytorch.Tensor;
import org.eegsweep.training.engine.DeviceLostException;

/**
 * Manages the lifetime of native memory. Every tensor created within {@link #get} or {@link #run}
 * is freed when the call ends, except those passed to an instance's {@link #keep}, which live until
 * that instance is closed.
 */
final class TensorScope implements AutoCloseable {
  private static final Pattern NO_MEMORY =
      Pattern.compile("out of memory|DefaultCPUAllocator|bad_alloc|ALLOC(ATION)?_FAILED");
  private static final Pattern BROKEN_GPU =
      Pattern.compile("CUDA (driver )?error|cuDNN error|CUBLAS_STATUS_");

  private final List<Tensor> kept = new ArrayList<>();

  @SuppressWarnings("try") // Pointers find the scope through their thread.
  static <T> T get(Supplier<T> work) {
    try (PointerScope scope = new PointerScope()) {
      return work.get();
    } catch (RuntimeException e) {
      String message = firstLine(e);
      if (NO_MEMORY.matcher(message).find()) {
        throw (OutOfMemoryError) new OutOfMemoryError(message).initCause(e);
      } else if (BROKEN_GPU.matcher(message).find()) {
        // CUDA fails every later call of this process too.
        throw new DeviceLostException(message, e);
      }
      throw e;
    }
  }

  static void run(Runnable work) {
    get(
        () -> {
          work.run();
          return true;
        });
  }

  /** The first line of an error's message. libtorch's messages continue with a C++ stack trace. */
  static String firstLine(Throwable error) {
    return String.valueOf(error.getMessage()).lines().findFirst().orElse("");
  }

  Tensor keep(Tensor tensor) {
    kept.add(tensor.retainReference());
    return tensor;
  }

  @Override
  public void close() {
    kept.forEach(Tensor::releaseReference);
    kept.clear();
  }
}
