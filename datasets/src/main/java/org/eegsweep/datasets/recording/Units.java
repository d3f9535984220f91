package org.eegsweep.datasets.recording;

import java.util.Locale;
import java.util.OptionalDouble;

/** Units of voltage, as recorders spell them. */
public final class Units {
  private Units() {}

  /** The size of the unit in µV, or empty if the unit is unknown. */
  public static OptionalDouble microvolts(String unit) {
    return switch (unit.strip().toLowerCase(Locale.ROOT)) {
      // The micro sign, Greek mu, and Shift JIS's mu read as Windows-1252.
      case "uv", "µv", "μv", "ƒêv", "microvolt", "microvolts" -> OptionalDouble.of(1);
      case "nv", "nanovolt", "nanovolts" -> OptionalDouble.of(1e-3);
      case "mv", "millivolt", "millivolts" -> OptionalDouble.of(1e3);
      case "v", "volt", "volts" -> OptionalDouble.of(1e6);
      default -> OptionalDouble.empty();
    };
  }
}
