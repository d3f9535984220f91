package org.eegsweep.datasets.recording;

import java.util.Locale;

/** The meaning of an array's axis. */
public enum Axis {
  TRIALS,
  CHANNELS,
  SAMPLES;

  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
