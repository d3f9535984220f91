package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.formats.text.FieldSplitter;
import org.eegsweep.datasets.formats.text.LineReader;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/** A BIDS table such as events.tsv. A cell that is {@code n/a} or missing is empty. */
record BidsTable(DataFile file, List<String> columns, List<List<String>> rows) {
  private static final int MAX_BYTES = 1 << 26;

  /** The nearest table with this suffix that applies to a recording, up to the tree's root. */
  static Optional<BidsTable> of(DataFile recording, String suffix) {
    BidsName name = BidsName.of(recording.base());
    Path folder = recording.status().getPath().getParent();
    while (true) {
      Optional<DataFile> found =
          recording.filesIn(folder).stream()
              .filter(file -> BidsName.of(file.base()).suffix().equals(suffix))
              .filter(file -> BidsName.of(file.base()).appliesTo(name))
              .max(Comparator.comparingInt(file -> BidsName.of(file.base()).entities().size()));
      if (found.isPresent() || !folder.getName().matches("i?eeg|ses-.*|sub-.*")) {
        return found.map(BidsTable::read);
      }
      folder = folder.getParent();
    }
  }

  String cell(List<String> row, String column) {
    int index = columns.indexOf(column.toLowerCase(Locale.ROOT));
    String cell = index >= 0 && index < row.size() ? row.get(index) : "";
    return cell.equalsIgnoreCase("n/a") ? "" : cell;
  }

  void require(String column) {
    if (!columns.contains(column.toLowerCase(Locale.ROOT))) {
      throw new BadInput(
          "Cannot find the column %s in %s. Its columns, between tabs, are: %s."
              .formatted(column, file.name(), Labels.list(columns)));
    }
  }

  private static BidsTable read(DataFile file) {
    ReadLimits.check(file, (double) file.size(), MAX_BYTES, "bytes");
    List<List<String>> rows = new ArrayList<>();
    LineReader.scan(
        file,
        line -> {
          if (!line.text().isBlank()) {
            ReadLimits.check(file, rows.size(), ReadLimits.EVENTS, "rows");
            rows.add(FieldSplitter.split(line.text(), '\t'));
          }
          return true;
        });
    if (rows.isEmpty()) {
      throw file.damaged("it is empty");
    }
    return new BidsTable(
        file,
        rows.get(0).stream().map(name -> name.toLowerCase(Locale.ROOT)).toList(),
        rows.subList(1, rows.size()));
  }
}
