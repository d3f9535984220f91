package org.eegsweep.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.jobs.driver.SweepDriver;
import org.eegsweep.jobs.report.ReportWriter;
import org.eegsweep.jobs.report.ResultFrames;

/**
 * The results of a sweep, or of a folder of sweeps. Each data set has a declared schema, whose last
 * column, {@code sweep}, is the sweep's name. docs/formats.md describes the other columns.
 */
public final class SweepResult {
  private final SweepDriver.Published published;
  private final Supplier<SparkSession> spark;

  SweepResult(SweepDriver.Published published, Supplier<SparkSession> spark) {
    this.published = published;
    this.spark = spark;
  }

  /** A row for each finished or failed cell of each variant: the columns of {@code results.csv}. */
  public Dataset<Row> cells() {
    return frames().cells();
  }

  /** A row for each variant, compared with the baseline: the columns of {@code table.csv}. */
  public Dataset<Row> table() {
    return frames().table();
  }

  /**
   * A row for each test example of each finished cell of each variant. It has the columns of {@code
   * predictions.parquet}, and {@code variant}, {@code fold}, {@code seed}, {@code label_name} and
   * {@code predicted_name}. The executors read it from the workspace.
   */
  public Dataset<Row> predictions() {
    return frames().predictions();
  }

  /** The path or URI of {@code report.html}; for a folder, that of the first sweep. */
  public String reportPath() {
    return reportPaths().get(0);
  }

  /** The path or URI of each sweep's {@code report.html}. */
  public List<String> reportPaths() {
    return published.reports().stream().map(ReportWriter.Written::page).toList();
  }

  /** The path or URI of {@code paper.html}, for a folder that has a {@code _paper.yaml}. */
  public Optional<String> paperPath() {
    return published.paper();
  }

  /** A line for each cell or analysis that failed, with its cause. */
  public List<String> failures() {
    return List.copyOf(published.failures());
  }

  /** The table and the answer, as the command line prints them. */
  @Override
  public String toString() {
    return published.reports().stream()
        .map(ReportWriter.Written::text)
        .collect(Collectors.joining("\n"))
        .strip();
  }

  private ResultFrames frames() {
    return new ResultFrames(spark.get(), published.reports());
  }
}
