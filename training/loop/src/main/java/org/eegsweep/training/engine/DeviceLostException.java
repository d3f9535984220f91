package org.eegsweep.training.engine;

import java.io.IOException;
import java.io.UncheckedIOException;

/** A GPU has failed in a way that lasts until its process ends, as CUDA's sticky errors do. */
public final class DeviceLostException extends UncheckedIOException {
  public DeviceLostException(String message, Throwable cause) {
    super(message, new IOException(cause));
  }
}
