package org.eegsweep.jobs.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.eegsweep.jobs.analysis.AnalysisTables;
import org.eegsweep.jobs.plan.Cell;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.text.DataTable;

/** Turns the reports of some sweeps into Spark data sets with declared schemas. */
public record ResultFrames(SparkSession spark, List<ReportWriter.Written> reports) {
  private static final String SWEEP = "sweep";
  private static final StructType PREDICTIONS =
      StructType.fromDDL(
          "cell STRING, subject STRING, session STRING, run STRING, trial BIGINT, position BIGINT, onset DOUBLE, label BIGINT,"
              + " `offset` BIGINT, samples BIGINT, crop BIGINT, predicted BIGINT, probabilities ARRAY<FLOAT>");
  private static final StructType LABELS =
      StructType.fromDDL(
          "cell STRING, variant STRING, fold STRING, seed BIGINT, classes ARRAY<STRING>, sweep STRING");

  /** Has a column for every test metric, even if no cell has finished. */
  public Dataset<Row> cells() {
    return frame(ReportWriter.Written::cells, Metric.NAMES);
  }

  public Dataset<Row> table() {
    return frame(ReportWriter.Written::table, List.of());
  }

  public Dataset<Row> predictions() {
    Set<String> files = new LinkedHashSet<>();
    List<Row> labels = new ArrayList<>();
    for (ReportWriter.Written report : reports) {
      CellIndex index = report.cellIndex();
      for (CellIndex.Entry entry : new AnalysisTables(index.workspace(), index).finished()) {
        Cell cell = entry.cell();
        // Spark takes a path for a glob pattern.
        files.add(
            index
                .workspace()
                .cells()
                .bundle(entry.id())
                .file(CellStore.PREDICTIONS)
                .path()
                .toString()
                .replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
        String[] classes =
            cell.row().dataset().survey().preprocessing().classes().toArray(String[]::new);
        labels.add(
            RowFactory.create(
                entry.id(),
                cell.row().name(),
                cell.fold().name(),
                cell.seed(),
                classes,
                index.plan().name()));
      }
    }
    Dataset<Row> stored =
        files.isEmpty()
            ? spark.createDataFrame(List.<Row>of(), PREDICTIONS)
            : spark.read().schema(PREDICTIONS).parquet(files.toArray(String[]::new));
    return stored
        .join(functions.broadcast(spark.createDataFrame(labels, LABELS)), "cell")
        .selectExpr(
            "*",
            "classes[CAST(label AS INT)] AS label_name",
            "classes[CAST(predicted AS INT)] AS predicted_name",
            "sweep AS last")
        .drop("classes", SWEEP)
        .withColumnRenamed("last", SWEEP);
  }

  /** The rows of one table of each report, with the columns that any of them has. */
  private Dataset<Row> frame(
      Function<ReportWriter.Written, DataTable> table, List<String> moreNumbers) {
    Map<String, DataTable.Type> columns = new LinkedHashMap<>();
    reports.forEach(report -> table.apply(report).columns().forEach(columns::putIfAbsent));
    moreNumbers.forEach(name -> columns.putIfAbsent(name, DataTable.Type.REAL));
    List<Row> rows = new ArrayList<>();
    for (ReportWriter.Written report : reports) {
      for (Map<String, Object> values : table.apply(report).rows()) {
        rows.add(
            RowFactory.create(
                Stream.concat(
                        columns.keySet().stream().map(values::get),
                        Stream.of(report.cellIndex().plan().name()))
                    .toArray()));
      }
    }
    columns.put(SWEEP, DataTable.Type.TEXT);
    return spark.createDataFrame(
        rows,
        DataTypes.createStructType(
            columns.entrySet().stream()
                .map(
                    column ->
                        DataTypes.createStructField(
                            column.getKey(), type(column.getValue()), /* nullable= */ true))
                .toList()));
  }

  private static DataType type(DataTable.Type type) {
    return switch (type) {
      case TEXT -> DataTypes.StringType;
      case FLAG -> DataTypes.BooleanType;
      case WHOLE -> DataTypes.LongType;
      case REAL -> DataTypes.DoubleType;
    };
  }
}
