package org.eegsweep.jobs.driver;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.spark.GpuResources;
import org.eegsweep.jobs.spark.StartupSettings;
import org.eegsweep.jobs.spark.TaskRunner;
import scala.Tuple2;

/** Checks a caller's Spark session, and gives it the user's jars, when the first task needs it. */
public final class SessionLoan {
  private SessionLoan() {}

  /** {@code hadoop} is for the executors; without it they get the context's settings. */
  public static TaskRunner.Borrowed borrow(
      SparkSession session,
      Optional<Configuration> hadoop,
      List<Path> jars,
      String engine,
      SweepOutput output) {
    SparkContext spark = session.sparkContext();
    if (spark.isStopped()) {
      throw new BadInput("Cannot use a Spark session that has been stopped. Start another.");
    }
    Map<String, String> conf =
        Stream.of(spark.getConf().getAll()).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
    GpuResources.checkWithEngine(conf, engine);
    StartupSettings.warnings(conf, System.getenv()).forEach(output::note);
    jars.forEach(jar -> spark.addJar(jar.toUri().toString()));
    return new TaskRunner.Borrowed(spark, hadoop.orElseGet(spark::hadoopConfiguration));
  }
}
