package org.eegsweep.jobs.pytorch;

import org.eegsweep.core.BadInput;

/**
 * A module cannot be exported here, for a reason that is not the module's. This is no {@link
 * BadInput}, since a search or a control would take that for an invalid configuration, and go on
 * without it.
 */
public final class ExportUnavailable extends RuntimeException {
  private final BadInput reason;

  ExportUnavailable(BadInput reason) {
    super(reason.getMessage(), reason);
    this.reason = reason;
  }

  /** The error to show the user. */
  public BadInput reason() {
    return reason;
  }
}
