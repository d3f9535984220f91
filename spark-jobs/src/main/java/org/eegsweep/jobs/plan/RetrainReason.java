package org.eegsweep.jobs.plan;

/** Why a legacy cell cannot be reused for the cell that a spec asks for. */
public enum RetrainReason {
  TRIALS("its stored trials were read with other markers or at another rate, or were misread"),
  DEALING(
      "its trials were on other sides: all cues are now dealt before any is dropped, and split.at is the same time in all rows"),
  MODEL("the model's defaults or code have changed since then"),
  REJECTION("reject now has a window and channels of its own, and drops other trials"),
  /** Undecided until the trials are prepared with the current rejection rule. */
  REJECTION_UNCHECKED(
      "reject now has a window and channels of its own; it is kept if that drops the same trials"),
  DROPOUT("a batch norm after a dropout kept the statistics of the first mask"),
  CHECKPOINT("it is a checkpoint of an extension, whose settings it does not record");

  private final String reason;

  RetrainReason(String reason) {
    this.reason = reason;
  }

  /** The reason as a clause for a message, in which "it" is the stored cell. */
  public String reason() {
    return reason;
  }
}
