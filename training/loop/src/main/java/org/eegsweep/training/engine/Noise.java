package org.eegsweep.training.engine;

import java.util.Optional;
import org.eegsweep.core.Draws;

/** The source of one step's dropout masks. */
@FunctionalInterface
public interface Noise {
  /** Dropout keeps everything, as when a model is compared with reference values. */
  Noise OFF = site -> Optional.empty();

  /** The draws of the dropout with this number. */
  Optional<Draws> at(int site);

  static Noise of(long seed, long step) {
    return site -> Optional.of(Draws.of(seed, "dropout", step, site));
  }
}
