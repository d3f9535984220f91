package org.eegsweep.jobs.cli;

import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eegsweep.api.SweepProgress;

/**
 * Shows a stage's progress and the time left: as a bar on a live screen, and otherwise as a line
 * every few seconds.
 */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final long PLAIN_SECONDS = 10;

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private SweepProgress latest;
  private int tasksShown;
  private double secondsAtLatest;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock.
  ProgressBar(Terminal terminal, SweepProgress first) {
    this.terminal = terminal;
    this.latest = first;
    long period = terminal.screen() == Terminal.Screen.LIVE ? 250 : PLAIN_SECONDS * 1000;
    clock.scheduleAtFixedRate(this::show, period, period, TimeUnit.MILLISECONDS);
  }

  synchronized void update(SweepProgress progress) {
    latest = progress;
    secondsAtLatest = seconds();
  }

  @Override
  public synchronized void close() {
    clock.shutdownNow();
    terminal.note(
        latest.stage() + " " + latest.done() + "/" + latest.total() + " in " + clock(seconds()));
  }

  static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  private synchronized void show() {
    if (clock.isShutdown()) {
      return;
    }
    String left =
        latest.fraction() > 0
            ? ", " + clock(Math.max(0, secondsAtLatest / latest.fraction() - seconds())) + " left"
            : "";
    String numbers =
        latest.done() + "/" + latest.total() + ", " + clock(seconds()) + " so far" + left;
    if (terminal.screen() == Terminal.Screen.LIVE) {
      int full = (int) (WIDTH * latest.fraction());
      terminal.redraw(
          latest.stage() + " [" + "#".repeat(full) + "-".repeat(WIDTH - full) + "] " + numbers);
    } else if (latest.done() > tasksShown) {
      tasksShown = latest.done();
      terminal.note(latest.stage() + " " + numbers);
    }
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
