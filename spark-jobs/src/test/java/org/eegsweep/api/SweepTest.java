package org.eegsweep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.core.BadInput;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The API, in one session that is the caller's own and uses Kryo. */
class SweepTest {
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1, 2], runs: [1, 2], synthetic: {trials: 8, rate: 64}}
      split: {type: fixed, test: {run: 2}}
      model: {type: basenet, filters: 4, pool: 15, last-pool: 1}
      training: {epochs: 2}
      variants: {Plain: {}, SE: {model.attention: se}}
      """;

  private static SparkSession spark;

  @TempDir Path folder;

  private Sweep sweep;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.kryo.registrationRequired", true)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @BeforeEach
  void write() throws IOException {
    Path spec = Files.writeString(folder.resolve("small.yaml"), SPEC);
    sweep =
        Sweep.read(spec.toString())
            .workspace(folder.resolve("work [1] *").toString())
            .trackingUri("none");
  }

  @Test
  void aRunGivesTypedDataSetsAndLeavesTheSessionAsItWas() {
    spark.sparkContext().setJobGroup("mine", "my jobs", /* interruptOnCancel= */ false);
    Properties before = (Properties) spark.sparkContext().getLocalProperties().clone();
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    List<SweepProgress> steps = new ArrayList<>();
    assertThat(sweep.plan().cells()).isEqualTo(sweep.status(spark).pending()).isEqualTo(4);

    SweepResult result = sweep.listener(onProgress(steps::add)).run(spark);

    assertThat(spark.sparkContext().getLocalProperties()).isEqualTo(before);
    assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(loader);
    assertThat(steps)
        .filteredOn(step -> step.stage().equals("Training"))
        .extracting(SweepProgress::done)
        .containsExactly(0, 1, 2, 3, 4);
    assertThat(Path.of(result.reportPath())).exists();
    assertThat(result.cells().filter("status = 'finished'").count())
        .isEqualTo(sweep.status().finished())
        .isEqualTo(4);
    assertThat(result.cells().schema().toDDL())
        .startsWith(
            "cell STRING,variant STRING,subject STRING,fold STRING,seed BIGINT,status STRING,accuracy DOUBLE");
    Row fromPredictions =
        result
            .predictions()
            .filter("variant = 'SE'")
            .selectExpr("avg(CAST(label_name = predicted_name AS DOUBLE))", "count(*)")
            .first();
    assertThat(fromPredictions.getLong(1)).isEqualTo(16);
    assertThat(result.table().filter("variant = 'SE'").first().<Double>getAs("accuracy"))
        .isEqualTo(fromPredictions.getDouble(0));
    assertThat(sweep.report(spark).table().collectAsList())
        .isEqualTo(result.table().collectAsList());
    assertThat(sweep.analyze(spark, "scalp-maps").failures()).isEmpty();
    assertThat(sweep.runLazily(() -> fail("Nothing is left to train")).failures()).isEmpty();
    spark.sparkContext().clearJobGroup();
  }

  @Test
  void aSweepIsImmutableAndBadInputIsAnException() {
    Sweep wrong = sweep.set("training.epoch", "3");
    assertThatThrownBy(() -> wrong.run(spark))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("Did you mean \"epochs\"?");
    assertThat(sweep.set("seeds", "[0, 1]").plan().cells()).isEqualTo(8);
    assertThat(sweep.plan().cells()).isEqualTo(4);
  }

  @Test
  void aFailedCellIsAResultWithTheSameSchema() {
    SweepResult result =
        sweep.set("training.optimizer.lr", "1e30").set("training.batch", "2").run(spark);
    assertThat(result.failures()).hasSize(4);
    assertThat(result.cells().filter("error IS NOT NULL AND kappa IS NULL").count()).isEqualTo(4);
    assertThat(result.predictions().select("variant", "probabilities").count()).isZero();
  }

  @Test
  void twoSweepsRunAtOnceButNotTheSameOneTwice() throws Exception {
    CyclicBarrier bothTraining = new CyclicBarrier(2);
    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<Future<SweepResult>> runs = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      Sweep own = sweep.set("name", name).set("seeds", name.equals("a") ? "[0, 1]" : "[1, 2]");
      Consumer<SweepProgress> meet =
          step -> {
            if (step.stage().equals("Training") && step.done() == 0) {
              assertThatCode(() -> bothTraining.await(2, TimeUnit.MINUTES))
                  .doesNotThrowAnyException();
              assertThatThrownBy(() -> own.run(spark))
                  .hasMessageContaining("it is running already");
              assertThat(
                      isLockedForOthers(
                          folder.resolve("work [1] */sweeps").resolve(name).resolve(".lock")))
                  .isTrue();
            }
          };
      runs.add(pool.submit(() -> own.listener(onProgress(meet)).run(spark)));
    }
    pool.shutdown();
    List<List<Row>> shared = new ArrayList<>();
    for (Future<SweepResult> run : runs) {
      assertThat(run.get().cells().count()).isEqualTo(8);
      shared.add(run.get().cells().filter("seed = 1").select("cell", "loss").collectAsList());
    }
    assertThat(shared.get(0)).hasSize(4).isEqualTo(shared.get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"job group", "interrupt"})
  void aCancelledSweepStopsItsTasksAndCanBeRunAgain(String by) throws Exception {
    Sweep endless = sweep.set("training.epochs", "100000");
    FutureTask<SweepResult> run =
        new FutureTask<>(
            () -> {
              spark.sparkContext().setJobGroup(by, by, /* interruptOnCancel= */ false);
              return endless.checkpointEvery(0).run(spark);
            });
    Thread thread = new Thread(run);
    thread.start();
    while (!run.isDone() && !endless.status().toString().contains("with a checkpoint")) {
      Thread.sleep(50);
    }
    if (by.equals("interrupt")) {
      thread.interrupt();
    } else {
      spark.sparkContext().cancelJobGroup(by);
    }
    assertThatThrownBy(run::get).cause().isInstanceOf(CancellationException.class);
    assertThat(endless.status().pending()).isEqualTo(4);
    // This needs the lock, and the cores of the cancelled tasks.
    assertThat(sweep.run(spark).failures()).isEmpty();
  }

  /** The system lists the locks that other processes would meet. */
  private static boolean isLockedForOthers(Path file) {
    try {
      return Files.readString(Path.of("/proc/locks"))
          .contains(":" + Files.getAttribute(file, "unix:ino") + " ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SweepListener onProgress(Consumer<SweepProgress> action) {
    return new SweepListener() {
      @Override
      public void onProgress(SweepProgress progress) {
        action.accept(progress);
      }
    };
  }
}
