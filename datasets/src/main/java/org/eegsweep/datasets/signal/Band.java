package org.eegsweep.datasets.signal;

import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Range;

/** The edges of a filter's pass band, in Hz. */
public record Band(@Range(min = 0) Optional<Double> low, @Range(above = 0) Optional<Double> high) {
  public static final Band ALL = new Band(Optional.empty(), Optional.empty());

  public Band {
    if (low.isPresent() && high.isPresent() && low.get() >= high.get()) {
      throw new BadInput(
              "Cannot pass from %s to %s Hz. Make low less than high."
                  .formatted(low.get(), high.get()))
          .about("low");
    }
  }
}
