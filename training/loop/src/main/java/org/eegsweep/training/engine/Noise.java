package org.eegsweep.training.engine;

import java.util.Optional;
import org.eegsweep.core.Draws;

/** The source of one step's dropout masks. */
@FunctionalInterface
public interface Noise {
  /** Disables dropout, as when a model is compared with reference values. */
  Noise OFF = site -> Optional.empty();

  /** The random stream for the dropout with this site number; empty if dropout is disabled. */
  Optional<Draws> at(int site);

  static Noise of(long seed, long step) {
    return site -> Optional.of(Draws.of(seed, "dropout", step, site));
  }
}
