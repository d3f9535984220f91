package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.arrays.ArrayFile;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.Recording;

/**
 * One of the competition's GDF files, with its electrodes named and its unknown cues filled in from
 * the label file.
 */
record GrazGdf(GrazVariant set, Recording gdf) {
  static final String LABELS = "classlabel";

  private static final String UNKNOWN_CUE = "783";
  private static final String REJECTED = "1023";
  private static final Set<String> CUES = Set.of("769", "770", "771", "772", UNKNOWN_CUE);

  Recording labelled(Optional<DataFile> labels) {
    Header header = gdf.header();
    List<String> cues =
        header.events().stream().map(Header.Event::label).filter(CUES::contains).toList();
    List<String> files = new ArrayList<>(gdf.files());
    if (cues.contains(UNKNOWN_CUE)) {
      DataFile file = labels.orElseThrow(this::noLabels);
      cues = read(file, cues.size());
      files.add(file.name());
    }
    return new LazyRecording(
        new Header(header.name(), channels(), header.segments(), events(cues), header.warnings()),
        files,
        gdf::read);
  }

  /**
   * The events, with cues labelled and flagged. A rejection event lies at its trial's start, so
   * between that trial's cue and the previous cue.
   */
  private List<Header.Event> events(List<String> cues) {
    List<Header.Event> events = new ArrayList<>();
    boolean rejected = false;
    int trial = 0;
    for (Header.Event event : gdf.header().events()) {
      if (CUES.contains(event.label())) {
        events.add(new Header.Event(event.onset(), cues.get(trial++), 0, rejected));
        rejected = false;
      } else {
        events.add(event);
        rejected |= event.label().equals(REJECTED);
      }
    }
    return events;
  }

  /**
   * Names the channels by position, since the files leave most unnamed. A channel that has an
   * electrode's name must be at that electrode's position.
   */
  private List<Header.Channel> channels() {
    List<Header.Channel> own = gdf.header().channels();
    List<String> names = set.names(own.size(), gdf.header().name());
    List<Header.Channel> channels = new ArrayList<>();
    for (int c = 0; c < own.size(); c++) {
      Header.Channel channel = own.get(c);
      String bare = channel.name().replaceFirst("(?i)^EEG[ :_-]*", "");
      if (!bare.equalsIgnoreCase(names.get(c))
          && names.subList(0, set.electrodes()).stream().anyMatch(bare::equalsIgnoreCase)) {
        throw new BadInput(
            "Cannot read %s: channel %s is %s, where this data set has %s. Use the published file."
                .formatted(gdf.header().name(), c + 1, bare, names.get(c)));
      }
      Header.Role role = c < set.electrodes() ? Header.Role.EEG : Header.Role.OTHER;
      channels.add(new Header.Channel(names.get(c), channel.unit(), channel.rate(), role));
    }
    return channels;
  }

  private List<String> read(DataFile file, int count) {
    List<String> cues = new ArrayFile(file).with(root -> set.cues(root.field(LABELS)));
    if (cues.size() != count) {
      throw new BadInput(
          "Cannot label %s: it has %s cues, and %s has %s labels. Use the label file that belongs to it."
              .formatted(gdf.header().name(), count, file.name(), cues.size()));
    }
    return cues;
  }

  private BadInput noLabels() {
    String name = gdf.header().name();
    String file = name.substring(name.lastIndexOf('/') + 1, name.length() - "gdf".length()) + "mat";
    return new BadInput(
            ("Cannot label %s: its classes are in the label file %s, which is not there. Put the"
                    + " competition's true labels anywhere in the folder, or set sessions to %s.")
                .formatted(name, file, set.equals(GrazVariant.A) ? "[T]" : "[1, 2, 3]"))
        .about("sessions");
  }
}
