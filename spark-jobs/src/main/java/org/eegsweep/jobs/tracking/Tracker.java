package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Copies results to MLflow on a thread of its own, so that a slow or absent server never holds up
 * training. A later command sends any runs that could not be logged.
 */
public final class Tracker implements AutoCloseable {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** The number of consecutive failures to tolerate once only MLflow logging remains. */
  private static final int LAST_TRIES = 3;

  /** The limit in place of {@link #LAST_TRIES} if the server still responds between failures. */
  private static final int SETBACKS = 10;

  /**
   * The sweep's URL in MLflow's UI, the number of runs that were not logged, and the last error.
   */
  public record Standing(String page, int unsent, String reason) {}

  private final TrackingUri address;
  private final String name;
  private final Duration limit;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private final Thread worker = daemon(this::work);
  private final CountDownLatch ending = new CountDownLatch(1);

  /** Run contents are built lazily, since a sweep can have very many. */
  private final BlockingDeque<Supplier<RunContent>> queue = new LinkedBlockingDeque<>();

  private final AtomicInteger unsent = new AtomicInteger();
  private volatile String page;
  private volatile String reason = "";

  /** Starts connecting. {@code limit} is how long one request may take. */
  public static Tracker start(
      TrackingUri address, String experiment, Duration limit, Consumer<String> warnings) {
    Tracker tracker = new Tracker(address, experiment, limit, warnings);
    tracker.worker.start();
    return tracker;
  }

  private Tracker(TrackingUri address, String name, Duration limit, Consumer<String> warnings) {
    this.address = address;
    this.name = name;
    this.limit = limit;
    this.warnings = warnings;
    this.page = address.toString();
  }

  public void add(Supplier<RunContent> entry) {
    unsent.incrementAndGet();
    queue.add(entry);
  }

  /**
   * Waits for the queue to drain as long as logging makes progress, and reports the number of
   * remaining runs to {@code left}.
   */
  public Standing finish(IntConsumer left) throws InterruptedException {
    ending.countDown();
    while (worker.isAlive()) {
      worker.join(250);
      left.accept(unsent.get());
    }
    return new Standing(page, unsent.get(), reason);
  }

  @Override
  public void close() {
    worker.interrupt();
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "mlflow");
    thread.setDaemon(true);
    return thread;
  }

  private void work() {
    Duration pause = FIRST_PAUSE;
    int lastTries = 0;
    int setbacks = 0;
    while (!Thread.currentThread().isInterrupted()) {
      int before = unsent.get();
      boolean last = ending.getCount() == 0;
      boolean answers = false;
      try (MlflowConnection mlflow = new MlflowConnection(address, limit)) {
        Experiment experiment = Experiment.open(mlflow, name);
        answers = true;
        drain(experiment);
        if (!reason.isEmpty()) {
          // An abandoned request may have created its run since. Reopening deletes the duplicate.
          Experiment.open(mlflow, name);
        }
        return;
      } catch (IOException | RuntimeException e) {
        reason = String.valueOf(e.getMessage());
        if (unsent.get() < before) {
          pause = FIRST_PAUSE;
          lastTries = 0;
          setbacks = 0;
        } else if (ending.getCount() == 0) {
          // A timeout has already taken as long as several attempts.
          int tries = e.getCause() instanceof TimeoutException ? LAST_TRIES : last ? 1 : 0;
          setbacks += answers ? tries : 0;
          lastTries += answers ? 0 : tries;
        }
      } catch (InterruptedException e) {
        return;
      }
      if (lastTries >= LAST_TRIES || setbacks >= SETBACKS || !rest(pause, lastTries + setbacks)) {
        return;
      }
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
  }

  private void drain(Experiment experiment) throws IOException, InterruptedException {
    // Without the parameter, the UI opens with its menu for language models.
    page = address + "/#/experiments/" + experiment.id() + "/runs?workflowType=machine_learning";
    while (ending.getCount() > 0 || !queue.isEmpty()) {
      Supplier<RunContent> next = queue.poll(100, TimeUnit.MILLISECONDS);
      if (next != null) {
        try {
          experiment.write(next.get()).ifPresent(this::warn);
        } catch (IOException | RuntimeException e) {
          queue.add(next); // Requeue last, so a rejected run blocks no others.
          throw e;
        }
        unsent.decrementAndGet();
      }
    }
  }

  /** Backs off before the next attempt. Returns false if interrupted. */
  private boolean rest(Duration pause, int failures) {
    try {
      if (ending.getCount() == 0) {
        Thread.sleep(FIRST_PAUSE.toMillis() << Math.min(failures, LAST_TRIES - 1));
      } else if (!ending.await(pause.toMillis(), TimeUnit.MILLISECONDS)
          && pause.equals(FIRST_PAUSE)) {
        warn(
            "Cannot log to MLflow at "
                + address
                + ": "
                + reason
                + ". Training goes on, and it is tried again.");
      }
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  private void warn(String text) {
    if (warned.add(text)) {
      warnings.accept(text);
    }
  }
}
