package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.reports.page.HtmlReport;
import org.eegsweep.reports.tables.TableFiles;

/** The one run of an experiment that holds the sweep's report and tables. */
public final class ReportRun {
  private static final List<String> FILES =
      List.of(
          HtmlReport.FILE, TableFiles.MARKDOWN, TableFiles.CSV, TableFiles.LATEX, "results.csv");

  private ReportRun() {}

  /**
   * Builds the run's content from the files in the sweep's folder. The same files give the same
   * content.
   */
  public static RunContent of(CellIndex cellIndex, Location folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    for (String name : FILES) {
      files.put(name, folder.child(name).bytes());
    }
    List<String> texts =
        files.values().stream().map(bytes -> new String(bytes, StandardCharsets.UTF_8)).toList();
    // MLflow sorts runs by start time, newest first, so this time puts the report on top.
    long ended =
        cellIndex.distinct().stream()
            .flatMap(line -> cellIndex.result(line).stream())
            .mapToLong(StoredResult::ended)
            .max()
            .orElse(0);
    return new RunContent(
        Map.entry(RunContent.REPORT, "sweep"),
        "Report",
        Map.of(),
        Map.of(
            "eegsweep.content",
            Hashes.id(texts),
            "mlflow.note.content",
            "The sweep's report and tables are under Artifacts. Start with "
                + HtmlReport.FILE
                + "."),
        Map.of(),
        RunContent.Status.FINISHED,
        new RunContent.Times(ended, ended),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        files,
        Optional.empty());
  }
}
