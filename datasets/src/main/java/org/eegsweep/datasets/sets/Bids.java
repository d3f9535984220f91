package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.formats.text.DecimalMark;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.Units;
import org.eegsweep.datasets.spec.DataSpec;

/**
 * A recording in a BIDS tree, with events from its events.tsv and channel types from its
 * channels.tsv.
 */
final class Bids {
  private Bids() {}

  static Recording open(DataFile file, DataSpec spec) {
    Recording inner = Formats.open(file, spec.readOptions());
    Header header = inner.header();
    Optional<BidsTable> events = BidsTable.of(file, "events.tsv");
    Optional<BidsTable> described = BidsTable.of(file, "channels.tsv");
    List<String> warnings = new ArrayList<>(header.warnings());
    List<Header.Channel> channels =
        described.map(table -> channels(table, header, warnings)).orElse(header.channels());
    Stream<String> sidecars =
        Stream.concat(events.stream(), described.stream()).map(table -> table.file().name());
    return new LazyRecording(
        new Header(
            header.name(),
            channels,
            header.segments(),
            events.map(table -> events(table, spec)).orElse(header.events()),
            warnings),
        Stream.concat(inner.files().stream(), sidecars).toList(),
        chosen -> {
          float[][] values = inner.read(chosen);
          for (int c = 0; c < chosen.length; c++) {
            double gain =
                microvolts(channels.get(chosen[c])) / microvolts(header.channels().get(chosen[c]));
            for (int i = 0; gain != 1 && i < values[c].length; i++) {
              values[c][i] = (float) (values[c][i] * gain);
            }
          }
          return values;
        });
  }

  private static double microvolts(Header.Channel channel) {
    return Units.microvolts(channel.unit()).orElse(1);
  }

  private static List<Header.Event> events(BidsTable table, DataSpec spec) {
    table.require("onset");
    String column = spec.markers().orElseGet(() -> labelColumn(table, spec));
    table.require(column);
    List<Header.Event> events = new ArrayList<>();
    for (List<String> row : table.rows()) {
      double onset = DecimalMark.EITHER.parse(table.cell(row, "onset"));
      if (onset == DecimalMark.NONE) {
        throw table
            .file()
            .damaged("the onset \"%s\" is no number".formatted(table.cell(row, "onset")));
      }
      double duration = DecimalMark.EITHER.parse(table.cell(row, "duration"));
      String label = label(table, row, column);
      if (!Double.isNaN(onset) && !label.isEmpty()) {
        events.add(
            new Header.Event(
                onset, label, Double.isFinite(duration) ? Math.max(0, duration) : 0, false));
      }
    }
    return events;
  }

  /** pandas writes the code 1 as 1.0 in a column that also has n/a. */
  private static String label(BidsTable table, List<String> row, String column) {
    return table.cell(row, column).replaceFirst("^(\\d+)\\.0+$", "$1");
  }

  /**
   * Chooses the column of event labels: {@code trial_type}, unless it is empty or the spec names
   * events by their codes in {@code value}.
   */
  private static String labelColumn(BidsTable table, DataSpec spec) {
    List<String> wanted =
        Labels.sorted(spec.events().orElse(Map.of()).keySet().stream().map(Labels::of));
    ToDoubleFunction<String> fit =
        column -> {
          List<String> labels =
              table.rows().stream().map(row -> Labels.of(label(table, row, column))).toList();
          return labels.stream().anyMatch(wanted::contains)
              ? 2
              : labels.stream().allMatch(String::isEmpty) ? 0 : 1;
        };
    return Stream.of("trial_type", "value")
        .filter(table.columns()::contains)
        .max(Comparator.comparingDouble(fit))
        .orElse(table.rows().isEmpty() ? "onset" : "trial_type");
  }

  private static List<Header.Channel> channels(
      BidsTable table, Header header, List<String> warnings) {
    table.require("name");
    Map<String, List<String>> rows = new HashMap<>();
    table.rows().forEach(row -> rows.put(table.cell(row, "name").toLowerCase(Locale.ROOT), row));
    List<Header.Channel> channels = new ArrayList<>();
    for (Header.Channel channel : header.channels()) {
      List<String> row = rows.getOrDefault(channel.name().toLowerCase(Locale.ROOT), List.of());
      Header.Role role =
          switch (table.cell(row, "type").toUpperCase(Locale.ROOT)) {
            case "" -> channel.role();
            case "EEG", "ECOG", "SEEG", "DBS" -> Header.Role.EEG;
            case "TRIG" -> Header.Role.TRIGGER;
            default -> Header.Role.OTHER;
          };
      if (table.cell(row, "status").equalsIgnoreCase("bad")) {
        warnings.add(
            "Channel %s is marked as bad in %s.".formatted(channel.name(), table.file().name()));
        role = Header.Role.OTHER;
      }
      String unit = table.cell(row, "units");
      boolean known = Units.microvolts(channel.unit()).isPresent() || unit.isEmpty();
      channels.add(
          new Header.Channel(channel.name(), known ? channel.unit() : unit, channel.rate(), role));
    }
    return channels;
  }
}
