package org.eegsweep.datasets.formats.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;
import org.eegsweep.datasets.recording.Units;

/** CSV, TSV and similar tables: a row for each sample, and a column for each channel. */
public final class CsvFormat implements RecordingFormat {
  @Override
  public String name() {
    return "CSV";
  }

  @Override
  public boolean recognises(byte[] head) {
    return LineReader.isText(head)
        && CsvDialect.isTable(new String(head, TextDecoder.charset(head)).lines().toList());
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    CsvDialect dialect = CsvDialect.of(file);
    TableColumns columns = TableColumns.of(file, dialect, options, warnings);
    FirstPass pass = new FirstPass(file, dialect.decimal(), columns);
    warnings.addAll(RowScanner.scan(file, dialect, columns, pass));
    double[] times = pass.times.build().toArray();
    String heading =
        RowScanner.cell(columns.names(), columns.time())
            + " "
            + (pass.clock ? "s" : RowScanner.cell(dialect.units(), columns.time()));
    Optional<Double> given = options.rate().or(() -> TableTiming.stated(dialect.preamble()));
    TableTiming timing = TableTiming.of(file, times, heading, given, warnings);
    int count = times.length;
    return new LazyRecording(
        new Header(
            file.name(),
            columns.signals().stream()
                .map(c -> new Header.Channel(c.name(), c.unit(), timing.rate(), c.role()))
                .toList(),
            timing.segments(),
            pass.marks.stream()
                .map(m -> new Header.Event(timing.onset(m.row()), m.label()))
                .toList(),
            warnings),
        List.of(file.name()),
        chosen -> read(file, dialect, columns, count, chosen));
  }

  private static float[][] read(
      DataFile file, CsvDialect dialect, TableColumns columns, int count, int[] chosen) {
    float[][] signals = new float[chosen.length][count];
    double[] gains =
        Arrays.stream(chosen)
            .mapToDouble(c -> Units.microvolts(columns.signals().get(c).unit()).orElse(1))
            .toArray();
    RowScanner.scan(
        file,
        dialect,
        columns,
        (index, cells, values) -> {
          if (index >= count) {
            throw file.damaged("it grew while it was being read");
          }
          for (int c = 0; c < chosen.length; c++) {
            float value = (float) (values[chosen[c]] * gains[c]);
            signals[c][index] = Float.isInfinite(value) ? Float.NaN : value;
          }
        });
    return signals;
  }

  private record Mark(int row, String label) {}

  /**
   * Collects the time stamps and the events. A marker repeated on consecutive rows is one event.
   */
  private static final class FirstPass implements RowScanner.Visitor {
    private final DataFile file;
    private final DecimalMark decimal;
    private final TableColumns columns;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final List<Mark> marks = new ArrayList<>();
    private String held = "";
    private boolean clock;
    private double lastClock;

    FirstPass(DataFile file, DecimalMark decimal, TableColumns columns) {
      this.file = file;
      this.decimal = decimal;
      this.columns = columns;
    }

    @Override
    public void sample(int index, List<String> cells, double[] values) {
      times.add(columns.time() < 0 ? Double.NaN : time(RowScanner.cell(cells, columns.time())));
      String label = columns.markers() < 0 ? "" : label(RowScanner.cell(cells, columns.markers()));
      if (!label.isEmpty() && !label.equals(held)) {
        event(index, label);
      }
      held = label;
    }

    @Override
    public void event(int index, String label) {
      marks.add(new Mark(index, label));
      ReadLimits.check(file, marks.size(), ReadLimits.EVENTS, "events");
    }

    private double time(String cell) {
      if (cell.indexOf(':') < 0) {
        return decimal.parse(cell);
      }
      double time = TimeOfDay.seconds(cell);
      if (!Double.isNaN(time)) {
        time += clock ? TimeOfDay.DAY * Math.rint((lastClock - time) / TimeOfDay.DAY) : 0;
        lastClock = time;
        clock = true;
      }
      return time;
    }

    /** A marker cell's label: numbers in canonical spelling, and empty for 0 or a missing value. */
    private String label(String cell) {
      double code = cell.equalsIgnoreCase("none") ? DecimalMark.NONE : decimal.parse(cell);
      if (code == DecimalMark.NONE) {
        return cell;
      }
      return code == 0 || Double.isNaN(code)
          ? ""
          : BigDecimal.valueOf(code).stripTrailingZeros().toPlainString();
    }
  }
}
