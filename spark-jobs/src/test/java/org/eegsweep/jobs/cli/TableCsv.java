package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a sweep's table.csv. */
final class TableCsv {
  private TableCsv() {}

  /** Each row's values by column. */
  static List<Map<String, String>> rows(Path sweep) throws IOException {
    // A comma separates fields only where an even number of quotes follows it.
    List<String[]> lines =
        Files.readAllLines(sweep.resolve("table.csv")).stream()
            .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
            .toList();
    String[] header = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            line ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i], i -> line[i])))
        .toList();
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.getOrDefault(column, "NaN"));
  }
}
