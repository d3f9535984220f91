package org.eegsweep.jobs.cli;

import java.io.IOException;
import org.eegsweep.api.SweepListener;
import org.eegsweep.api.SweepProgress;
import org.jspecify.annotations.Nullable;

/** Prints a sweep's messages and progress. */
class TerminalListener implements SweepListener, AutoCloseable {
  private final Terminal terminal;
  private @Nullable ProgressBar bar;

  TerminalListener(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void onProgress(SweepProgress progress) {
    int left = progress.total() - progress.done();
    if (progress.stage().equals(SweepProgress.TRACKING)) {
      terminal.redraw(left == 0 ? "" : progress.stage() + ": " + left + " left");
      return;
    }
    if (bar == null) {
      bar = new ProgressBar(terminal, progress);
    }
    bar.update(progress);
    if (left == 0) {
      closeBar();
    }
  }

  @Override
  public void onMessage(String message) {
    terminal.note(message);
  }

  @Override
  public void onResult(String text) {
    terminal.result(text);
  }

  @Override
  public void close() throws IOException {
    closeBar();
  }

  private void closeBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
