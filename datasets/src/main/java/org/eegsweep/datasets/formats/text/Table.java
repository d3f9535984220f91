package org.eegsweep.datasets.formats.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eegsweep.core.Text;
import org.eegsweep.datasets.formats.DataFile;
import org.eegsweep.datasets.formats.Format;
import org.eegsweep.datasets.formats.Header;
import org.eegsweep.datasets.formats.LazyRecording;
import org.eegsweep.datasets.formats.Limits;
import org.eegsweep.datasets.formats.ReadOptions;
import org.eegsweep.datasets.formats.Recording;
import org.eegsweep.datasets.formats.Units;

/** CSV, TSV and their like: a row for each sample, and a column for each channel. */
public final class Table implements Format {
  @Override
  public String name() {
    return "CSV";
  }

  @Override
  public boolean recognises(byte[] head) {
    return Lines.isText(head)
        && Dialect.isTable(new String(head, Text.charset(head)).lines().toList());
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    Dialect dialect = Dialect.of(file);
    Columns columns = Columns.of(file, dialect, options, warnings);
    FirstPass pass = new FirstPass(file, dialect.decimal(), columns);
    warnings.addAll(Rows.scan(file, dialect, columns, pass));
    double[] times = pass.times.build().toArray();
    String heading =
        Rows.cell(columns.names(), columns.time())
            + " "
            + (pass.clock ? "s" : Rows.cell(dialect.units(), columns.time()));
    Optional<Double> given = options.rate().or(() -> Timing.stated(dialect.preamble()));
    Timing timing = Timing.of(file, times, heading, given, warnings);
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
      DataFile file, Dialect dialect, Columns columns, int count, int[] chosen) {
    float[][] signals = new float[chosen.length][count];
    double[] gains =
        Arrays.stream(chosen)
            .mapToDouble(c -> Units.microvolts(columns.signals().get(c).unit()).orElse(1))
            .toArray();
    Rows.scan(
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

  /** Gathers the time stamps and the events. A marker that is held over rows is one event. */
  private static final class FirstPass implements Rows.Visitor {
    private final DataFile file;
    private final Decimal decimal;
    private final Columns columns;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final List<Mark> marks = new ArrayList<>();
    private String held = "";
    private boolean clock;
    private double lastClock;

    FirstPass(DataFile file, Decimal decimal, Columns columns) {
      this.file = file;
      this.decimal = decimal;
      this.columns = columns;
    }

    @Override
    public void sample(int index, List<String> cells, double[] values) {
      times.add(columns.time() < 0 ? Double.NaN : time(Rows.cell(cells, columns.time())));
      String label = columns.markers() < 0 ? "" : label(Rows.cell(cells, columns.markers()));
      if (!label.isEmpty() && !label.equals(held)) {
        event(index, label);
      }
      held = label;
    }

    @Override
    public void event(int index, String label) {
      marks.add(new Mark(index, label));
      Limits.check(file, marks.size(), Limits.EVENTS, "events");
    }

    private double time(String cell) {
      if (cell.indexOf(':') < 0) {
        return decimal.parse(cell);
      }
      double time = Clock.seconds(cell);
      if (!Double.isNaN(time)) {
        time += clock ? Clock.DAY * Math.rint((lastClock - time) / Clock.DAY) : 0;
        lastClock = time;
        clock = true;
      }
      return time;
    }

    /** One spelling for each number, and nothing for 0 or a missing value. */
    private String label(String cell) {
      double code = cell.equalsIgnoreCase("none") ? Decimal.NONE : decimal.parse(cell);
      if (code == Decimal.NONE) {
        return cell;
      }
      return code == 0 || Double.isNaN(code)
          ? ""
          : BigDecimal.valueOf(code).stripTrailingZeros().toPlainString();
    }
  }
}
