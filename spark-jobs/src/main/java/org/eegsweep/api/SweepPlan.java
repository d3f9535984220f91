package org.eegsweep.api;

import org.eegsweep.jobs.driver.SweepDriver;

/** The size of a sweep that has been checked against its data. */
public final class SweepPlan {
  private final SweepDriver.Planned planned;

  SweepPlan(SweepDriver.Planned planned) {
    this.planned = planned;
  }

  /**
   * The number of cells to train in an empty workspace. One that several variants share counts
   * once.
   */
  public long cells() {
    return planned.cost().cells();
  }

  /** A rough estimate of the training time. */
  public double coreHours() {
    return planned.cost().coreHours();
  }

  /** The text that the {@code plan} command prints. */
  @Override
  public String toString() {
    return planned.text();
  }
}
