package org.eegsweep.jobs.driver;

/** Receives all that the driver has to tell. Only {@link #note} may come from another thread. */
public interface SweepOutput {
  /** A sweep is locked, and work on it begins. */
  void started(String sweep, String folder);

  /** A remark or a warning. */
  void note(String text);

  /** A table or an address, which a command line prints on standard output. */
  void result(String text);

  /** {@code fraction} weighs the tasks by their cost. */
  void progress(String stage, int done, int total, double fraction);
}
