package org.eegsweep.api;

import org.eegsweep.jobs.driver.SweepOutput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes the driver's output on to a listener. */
record ListenerOutput(SweepListener listener) implements SweepOutput {
  private static final Logger LOG = LoggerFactory.getLogger(Sweep.class);

  /**
   * Logs at the level that Spark's shells show, since a warning about the data must not be lost.
   */
  static final SweepListener LOGGING =
      new SweepListener() {
        @Override
        public void onMessage(String message) {
          LOG.warn(message);
        }
      };

  @Override
  public void started(String sweep, String folder) {
    listener.onStart(sweep, folder);
  }

  @Override
  public void note(String text) {
    listener.onMessage(text);
  }

  @Override
  public void result(String text) {
    listener.onResult(text);
  }

  @Override
  public void progress(String stage, int done, int total, double fraction) {
    listener.onProgress(new SweepProgress(stage, done, total, fraction));
  }
}
