package org.eegsweep.api;

import java.util.List;
import org.eegsweep.jobs.driver.SweepDriver;

/** The progress of a sweep. A cell that several variants share counts once. */
public final class SweepStatus {
  private final SweepDriver.Status status;

  SweepStatus(SweepDriver.Status status) {
    this.status = status;
  }

  /** The number of cells that have finished. */
  public long finished() {
    return status.counts().finished();
  }

  /** The number of cells that have failed. */
  public long failed() {
    return status.counts().failed();
  }

  /** The number of cells without a result. A search adds more as it goes. */
  public long pending() {
    return status.counts().pending();
  }

  /** A line for each failed cell, with its cause. */
  public List<String> failures() {
    return status.failures();
  }

  /** The text that the {@code status} command prints. */
  @Override
  public String toString() {
    return status.text();
  }
}
