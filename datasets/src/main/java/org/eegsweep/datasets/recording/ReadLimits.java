package org.eegsweep.datasets.recording;

import org.eegsweep.core.BadInput;

/** The size limits that every reader checks before it allocates. See docs/recordings.md. */
public final class ReadLimits {
  public static final int CHANNELS = 9999;
  public static final int SAMPLES = 1 << 28;
  public static final int EVENTS = 1_000_000;

  private ReadLimits() {}

  /**
   * Rejects a file if {@code count} exceeds {@code most}; {@code what} names the items in the
   * message.
   */
  public static void check(DataFile file, double count, long most, String what) {
    if (count > most) {
      throw new BadInput(
          "Cannot read %s: it has more than %s %s. Split the recording."
              .formatted(file.name(), most, what));
    }
  }

  /** Returns the sampling rate in Hz, or throws if it is implausible. */
  public static double rate(DataFile file, double rate) {
    if (!(rate >= 1e-6 && rate <= 1e9)) {
      throw file.damaged("its rate cannot be " + rate + " Hz");
    }
    return rate;
  }
}
