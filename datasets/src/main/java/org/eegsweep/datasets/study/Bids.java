package org.eegsweep.datasets.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.Units;

/**
 * Gives a recording in a BIDS tree the channel types of its channels.tsv, and the events of its
 * events.tsv.
 */
final class Bids {
  private Bids() {}

  /** The nearest table with this suffix that applies to a recording, up to the tree's root. */
  static Optional<SidecarTable> table(DataFile recording, String suffix) {
    BidsName name = BidsName.of(recording.base());
    Path folder = recording.status().getPath().getParent();
    while (true) {
      Optional<DataFile> found =
          recording.filesIn(folder).stream()
              .filter(file -> BidsName.of(file.base()).suffix().equals(suffix))
              .filter(file -> BidsName.of(file.base()).appliesTo(name))
              .max(Comparator.comparingInt(file -> BidsName.of(file.base()).entities().size()));
      if (found.isPresent() || !folder.getName().matches("i?eeg|ses-.*|sub-.*")) {
        return found.map(SidecarTable::read);
      }
      folder = folder.getParent();
    }
  }

  static Recording withChannels(Recording stored, SidecarTable table) {
    Header header = stored.header();
    List<String> warnings = new ArrayList<>();
    List<Header.Channel> channels = channels(table, header, warnings);
    return new LazyRecording(
        header.withChannels(channels).plusWarnings(warnings),
        stored.files(),
        chosen -> {
          float[][] values = stored.read(chosen);
          for (int c = 0; c < chosen.length; c++) {
            double gain =
                microvolts(channels.get(chosen[c])) / microvolts(header.channels().get(chosen[c]));
            for (int i = 0; gain != 1 && i < values[c].length; i++) {
              values[c][i] = (float) (values[c][i] * gain);
            }
          }
          return values;
        },
        stored.fields());
  }

  private static double microvolts(Header.Channel channel) {
    return Units.microvolts(channel.unit()).orElse(1);
  }

  /**
   * Rows are matched by name. If no name matches and the counts are equal, they are matched by
   * position, and rename the channels.
   */
  private static List<Header.Channel> channels(
      SidecarTable table, Header header, List<String> warnings) {
    int name = table.require("name");
    Map<String, List<String>> byKey = new HashMap<>();
    table.rows().forEach(row -> byKey.put(Electrodes.key(SidecarTable.cell(row, name)), row));
    List<List<String>> named =
        header.channels().stream()
            .map(
                channel ->
                    Objects.requireNonNullElse(
                        Electrodes.lookUp(byKey, channel.name()), List.<String>of()))
            .toList();
    boolean unmatched = named.stream().allMatch(List::isEmpty);
    boolean byPosition = unmatched && table.rows().size() == named.size();
    if (unmatched) {
      warnings.add(
          "%s names none of the channels of its recording, and is %s."
              .formatted(
                  table.file().name(),
                  byPosition
                      ? "matched by position"
                      : "not used, since it has another number of them"));
    }
    List<Header.Channel> channels = new ArrayList<>();
    for (Header.Channel channel : header.channels()) {
      List<String> row = (byPosition ? table.rows() : named).get(channels.size());
      String own = byPosition ? SidecarTable.cell(row, name) : channel.name();
      Header.Role role =
          switch (SidecarTable.cell(row, table.column("type")).toUpperCase(Locale.ROOT)) {
            case "" -> channel.role();
            case "EEG", "ECOG", "SEEG", "DBS" -> Header.Role.EEG;
            case "TRIG" -> Header.Role.TRIGGER;
            default -> Header.Role.OTHER;
          };
      if (SidecarTable.cell(row, table.column("status")).equalsIgnoreCase("bad")) {
        warnings.add("Channel %s is marked as bad in %s.".formatted(own, table.file().name()));
        role = Header.Role.OTHER;
      }
      String unit = SidecarTable.cell(row, table.column("units"));
      boolean known = Units.microvolts(channel.unit()).isPresent() || unit.isEmpty();
      channels.add(
          new Header.Channel(
              own,
              known ? channel.unit() : unit,
              channel.rate(),
              role,
              byPosition ? channel.name() : ""));
    }
    return channels;
  }
}
