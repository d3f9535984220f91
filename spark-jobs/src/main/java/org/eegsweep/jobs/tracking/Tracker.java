package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Copies results to MLflow on threads of its own, so that a slow or absent server never holds up
 * training. Several runs are in flight at once, and a failure of any makes all of them pause. A
 * later command sends the runs that could not be logged.
 */
public final class Tracker implements AutoCloseable {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /**
   * Once only logging remains, a server that asks for a longer pause is left to the next command.
   */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  /** The number of consecutive failures to tolerate once only MLflow logging remains. */
  private static final int LAST_TRIES = 3;

  /** The limit in place of {@link #LAST_TRIES} if the server still responds between failures. */
  private static final int SETBACKS = 10;

  /**
   * The sweep's URL in MLflow's UI, the number of runs that were not logged, and the last error.
   */
  public record Standing(String page, int unsent, String reason) {}

  private final MlflowConnection mlflow;
  private final TrackedSweep sweep;
  private final ArtifactStore artifacts;
  private final Consumer<String> warnings;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private final Thread supervisor = daemon(this::work);
  private final ExecutorService senders = Executors.newCachedThreadPool(Tracker::daemon);
  private final CountDownLatch ending = new CountDownLatch(1);

  /** Run contents are built lazily, since a sweep can have very many. */
  private final BlockingDeque<Supplier<RunContent>> queue = new LinkedBlockingDeque<>();

  private final AtomicInteger unsent = new AtomicInteger();
  private final AtomicInteger sent = new AtomicInteger();
  private @Nullable RunWriter writer;
  private volatile String page;
  private volatile String reason = "";

  /** Starts connecting. {@code hadoop} reaches the artifact stores that no server proxies. */
  public static Tracker start(
      HttpTransport http, TrackedSweep sweep, Configuration hadoop, Consumer<String> warnings) {
    Tracker tracker =
        new Tracker(http, sweep, new ArtifactStore(http, hadoop, System.getenv()), warnings);
    tracker.supervisor.start();
    return tracker;
  }

  private Tracker(
      HttpTransport http, TrackedSweep sweep, ArtifactStore artifacts, Consumer<String> warnings) {
    this.mlflow = new MlflowConnection(http);
    this.sweep = sweep;
    this.artifacts = artifacts;
    this.warnings = warnings;
    this.page = http.address().toString();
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
    while (supervisor.isAlive()) {
      supervisor.join(250);
      left.accept(unsent.get());
    }
    return new Standing(page, unsent.get(), reason);
  }

  @Override
  public void close() {
    supervisor.interrupt();
    senders.shutdownNow();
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
      int before = sent.get();
      boolean last = isEnding();
      boolean answers = false;
      Duration asked;
      try {
        RunWriter open = open();
        answers = true;
        drain(open);
        open.index().deleteLateDoubles();
        return;
      } catch (IOException | RuntimeException e) {
        reason = String.valueOf(e.getMessage());
        asked = askedBy(e);
        if (sent.get() > before) {
          pause = FIRST_PAUSE;
          lastTries = 0;
          setbacks = 0;
        } else if (isEnding()) {
          // A timeout has already taken as long as several attempts.
          int tries = e.getCause() instanceof TimeoutException ? LAST_TRIES : last ? 1 : 0;
          setbacks += answers || !asked.isZero() ? tries : 0;
          lastTries += answers || !asked.isZero() ? 0 : tries;
        }
      } catch (InterruptedException e) {
        return;
      }
      if (lastTries >= LAST_TRIES
          || setbacks >= SETBACKS
          || !rest(pause, asked, lastTries + setbacks)) {
        return;
      }
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
  }

  /**
   * Asks for the experiment after each failure, since it may have been deleted, but reads its runs
   * only if it is a new one.
   */
  private RunWriter open() throws IOException {
    String experiment = mlflow.experiment(sweep.experiment());
    if (writer == null || !writer.index().experiment().equals(experiment)) {
      writer = new RunWriter(mlflow, new RunIndex(mlflow, sweep, experiment), artifacts);
      // Without the parameter, the UI opens with its menu for language models.
      page =
          mlflow.http().address()
              + "/#/experiments/"
              + experiment
              + "/runs?workflowType=machine_learning";
    }
    return writer;
  }

  /**
   * Sends runs until the queue has ended, or one fails. Of several failures, the one that asks for
   * the longest pause is thrown.
   */
  private void drain(RunWriter open) throws IOException, InterruptedException {
    Queue<IOException> failures = new ConcurrentLinkedQueue<>();
    Callable<Boolean> sender =
        () -> {
          while (failures.isEmpty() && (!isEnding() || !queue.isEmpty())) {
            Supplier<RunContent> next = queue.poll(100, TimeUnit.MILLISECONDS);
            if (next != null) {
              send(open, next).ifPresent(failures::add);
            }
          }
          return true;
        };
    senders.invokeAll(Collections.nCopies(mlflow.http().width(), sender));
    if (!failures.isEmpty()) {
      throw Collections.max(failures, Comparator.comparing(Tracker::askedBy));
    }
  }

  /** Returns the failure, if there is one. */
  private Optional<IOException> send(RunWriter open, Supplier<RunContent> next)
      throws InterruptedException {
    try {
      open.write(next.get()).ifPresent(this::warn);
      unsent.decrementAndGet();
      sent.incrementAndGet();
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      queue.add(next); // Requeue last, so a rejected run blocks no others.
      return Optional.of(
          e instanceof IOException failure ? failure : new IOException(e.getMessage(), e));
    }
  }

  /**
   * Backs off before the next attempt, for at least as long as the server has asked. Returns false
   * if there is to be none.
   */
  private boolean rest(Duration pause, Duration asked, int failures) {
    long resume = System.nanoTime() + asked.toNanos();
    try {
      if (isEnding()) {
        Thread.sleep(FIRST_PAUSE.toMillis() << Math.min(failures, LAST_TRIES - 1));
      } else if (!ending.await(Math.max(pause.toMillis(), asked.toMillis()), TimeUnit.MILLISECONDS)
          && pause.equals(FIRST_PAUSE)) {
        warn(
            "Cannot log to MLflow at "
                + mlflow.http().address()
                + ": "
                + reason
                + ". Training goes on, and it is tried again.");
      }
      long left = resume - System.nanoTime();
      if (left > LONGEST_WAIT.toNanos()) {
        return false;
      }
      TimeUnit.NANOSECONDS.sleep(left);
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  private boolean isEnding() {
    return ending.getCount() == 0;
  }

  private static Duration askedBy(Exception failure) {
    return failure instanceof HttpTransport.Refusal refusal ? refusal.pause() : Duration.ZERO;
  }

  /** Warnings that differ only in their details, after the colon, are given once. */
  private void warn(String text) {
    if (warned.add(text.replaceFirst(": .*", ""))) {
      warnings.accept(text);
    }
  }
}
