package org.eegsweep.jobs.doctor;

import java.io.Serializable;
import java.util.Locale;

/**
 * The result of one check.
 *
 * @param remedy empty if nothing needs doing
 */
public record Finding(String subject, Level level, String fact, String remedy)
    implements Serializable {
  /** How much a finding matters. */
  public enum Level {
    OK,
    /** Training works, but slowly, or not on every engine. */
    WARNING,
    FAILED
  }

  static Finding ok(String subject, String fact) {
    return new Finding(subject, Level.OK, fact, "");
  }

  public String text() {
    return "%-7s  %s: %s%s"
        .formatted(
            level.name().toLowerCase(Locale.ROOT),
            subject,
            fact,
            remedy.isEmpty() ? "" : ". " + remedy);
  }
}
