package org.eegsweep.datasets.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.EpochedTimeline;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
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
    TableEvents events = new TableEvents(file, dialect.decimal(), columns, options);
    FirstPass pass = new FirstPass(dialect.decimal(), columns, events);
    warnings.addAll(RowScanner.scan(file, dialect, columns, pass));
    double[] times = pass.times.build().toArray();
    String heading =
        RowScanner.cell(columns.names(), columns.time())
            + " "
            + (pass.clock ? "s" : RowScanner.cell(dialect.units(), columns.time()));
    Optional<Double> given =
        options.rate().or(() -> TableTiming.stated(dialect.preamble())).or(columns.headset()::rate);
    int count = times.length;
    // Stamps that go on from one trial to the next show a continuous recording, or its gaps.
    Optional<List<Integer>> trials =
        events.trials().filter(starts -> !(times[starts.get(1)] > times[starts.get(1) - 1]));
    // Time stamps may start again with each trial, so the first trial alone gives the rate.
    TableTiming timing =
        TableTiming.of(
            file,
            Arrays.copyOf(times, trials.map(starts -> starts.get(1)).orElse(count)),
            heading,
            given,
            warnings);
    List<Header.Channel> channels =
        columns.signals().stream()
            .map(c -> new Header.Channel(c.name(), c.unit(), timing.rate(), c.role()))
            .toList();
    Header header =
        trials
            .map(
                starts ->
                    timeline(starts, times, timing.rate(), events)
                        .header(file, channels, warnings)
                        .withForm(Header.Form.EPOCHED_TABLE))
            .orElseGet(
                () ->
                    new Header(
                        file.name(),
                        channels,
                        timing.segments(),
                        events.events(timing, row -> times[row]),
                        warnings));
    return new LazyRecording(
        header,
        List.of(file.name()),
        chosen -> read(file, dialect, columns, count, chosen),
        columns.markers() < 0
            ? Map.of()
            : Map.of(columns.names().get(columns.markers()), header::events));
  }

  /** A trial's cue is at its first row, or at time 0 if its time stamps start below that. */
  private static EpochedTimeline timeline(
      List<Integer> starts, double[] times, double rate, TableEvents events) {
    long early = Arrays.stream(times, 0, starts.get(1)).filter(time -> time < 0).count();
    EpochedTimeline timeline =
        new EpochedTimeline(
            rate, times[starts.get(1)] < 0 && early < starts.get(1) ? -early / rate : 0);
    for (int trial = 0; trial < starts.size(); trial++) {
      timeline.trial(
          (trial + 1 < starts.size() ? starts.get(trial + 1) : times.length) - starts.get(trial));
      if (!events.labelOfTrial(trial).isEmpty()) {
        timeline.cue(events.labelOfTrial(trial));
      }
    }
    return timeline;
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

  /** Collects the time stamps, and hands each row on for its events. */
  private static final class FirstPass implements RowScanner.Visitor {
    private final DecimalMark decimal;
    private final TableColumns columns;
    private final TableEvents events;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private boolean clock;
    private double lastClock;

    FirstPass(DecimalMark decimal, TableColumns columns, TableEvents events) {
      this.decimal = decimal;
      this.columns = columns;
      this.events = events;
    }

    @Override
    public void sample(int index, List<String> cells, double[] values) {
      times.add(columns.time() < 0 ? Double.NaN : time(RowScanner.cell(cells, columns.time())));
      events.row(cells);
    }

    @Override
    public void event(String label) {
      events.between(label);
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
  }
}
