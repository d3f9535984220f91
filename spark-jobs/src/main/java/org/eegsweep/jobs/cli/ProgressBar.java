package org.eegsweep.jobs.cli;

import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A job's progress and time left: a bar on a live screen, and else a line now and then. Tasks count
 * by their cost, since the longest go first.
 */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final long PLAIN_SECONDS = 10;

  private final Terminal terminal;
  private final String title;
  private final int tasks;
  private final double cost;
  private final long start = System.nanoTime();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private int tasksDone;
  private int tasksShown;
  private double costDone;
  private double secondsAtLast;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock.
  public ProgressBar(Terminal terminal, String title, int tasks, double cost) {
    this.terminal = terminal;
    this.title = title;
    this.tasks = tasks;
    this.cost = cost;
    long period = terminal.screen() == Terminal.Screen.LIVE ? 250 : PLAIN_SECONDS * 1000;
    clock.scheduleAtFixedRate(this::show, period, period, TimeUnit.MILLISECONDS);
  }

  public synchronized void advance(double taskCost) {
    tasksDone++;
    costDone += taskCost;
    secondsAtLast = seconds();
  }

  @Override
  public synchronized void close() {
    clock.shutdownNow();
    if (tasks > 0) {
      terminal.note(title + " " + tasksDone + "/" + tasks + " in " + clock(seconds()));
    }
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
        costDone > 0
            ? ", " + clock(Math.max(0, secondsAtLast * cost / costDone - seconds())) + " left"
            : "";
    String numbers = tasksDone + "/" + tasks + ", " + clock(seconds()) + " so far" + left;
    if (terminal.screen() == Terminal.Screen.LIVE) {
      int full = (int) Math.min(WIDTH, WIDTH * costDone / cost);
      terminal.redraw(title + " [" + "#".repeat(full) + "-".repeat(WIDTH - full) + "] " + numbers);
    } else if (tasksDone > tasksShown) {
      tasksShown = tasksDone;
      terminal.note(title + " " + numbers);
    }
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
