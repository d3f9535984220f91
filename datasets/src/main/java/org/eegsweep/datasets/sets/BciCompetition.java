package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.arrays.ArrayFile;
import org.eegsweep.datasets.formats.arrays.Variable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;

/**
 * BCI Competition IV's data sets 2a (Brunner et al. 2008) and 2b (Leeb et al. 2008), as GDF with
 * label files or as BNCI's MAT files. Both formats yield the same channels and the same events.
 */
record BciCompetition(DataFolder folder, GrazVariant set) implements PublicSet {
  @Override
  public List<Entry> list(Optional<String> root) {
    String example = set.equals(GrazVariant.A) ? "A01T.gdf or A01T.mat" : "B0101T.gdf or B01T.mat";
    List<Found> all = find(root, set.letter() + "(\\d\\d)(\\d\\d)?([TE])\\.(gdf|mat)", example);
    List<Entry> bnci = new ArrayList<>();
    List<Entry> gdf = new ArrayList<>();
    Map<RecordingId, String> labels = new HashMap<>();
    for (Found found : all) {
      if (found.name().group(4).equalsIgnoreCase("gdf")) {
        gdf.add(new Entry(place(found, 0), List.of(found.file())));
      } else if (chosen(found)) {
        int sessions = new ArrayFile(file(found.file())).with(this::sessions);
        IntStream.range(0, sessions)
            .forEach(s -> bnci.add(new Entry(place(found, s), List.of(found.file()))));
        if (sessions == 0) {
          labels.putIfAbsent(place(found, 0), found.file());
        }
      } else {
        bnci.add(new Entry(place(found, 0), List.of(found.file())));
      }
    }
    if (bnci.isEmpty() && gdf.isEmpty()) {
      throw new BadInput(
              "Cannot find recordings like %s: %s holds only labels. Add the GDF files, or run download."
                  .formatted(example, all.get(0).file()))
          .about("dataset");
    }
    return PublicSet.prefer(bnci, gdf.stream().map(e -> with(e, labels)).toList());
  }

  @Override
  public Recording open(RecordingId place, List<String> files) {
    if (files.get(0).toLowerCase(Locale.ROOT).endsWith(".gdf")) {
      return new GrazGdf(set, folder.open(files.subList(0, 1)))
          .labelled(files.stream().skip(1).findFirst().map(this::file));
    }
    BnciFile file = new BnciFile(set, file(files.get(0)));
    // 2b's T file has sessions 1 to 3, and its E file 4 and 5.
    return set.equals(GrazVariant.A)
        ? file.all()
        : file.one((Integer.parseInt(place.session()) - 1) % 3);
  }

  @Override
  public List<String> classes() {
    return set.classes();
  }

  @Override
  public Optional<List<Double>> window() {
    return Optional.of(List.of(0.0, 4.0));
  }

  @Override
  public Optional<List<String>> electrodes() {
    return Optional.of(set.channels().subList(0, set.electrodes()));
  }

  @Override
  public Map<String, String> events(RecordingId place, Header header) {
    return IntStream.range(0, classes().size())
        .boxed()
        .collect(
            Collectors.toMap(c -> Integer.toString(GrazVariant.START + 1 + c), classes()::get));
  }

  /**
   * Whether the spec selects this file's subject. Other subjects' files are not opened, so that a
   * damaged file can be excluded.
   */
  private boolean chosen(Found found) {
    return folder
        .spec()
        .subjects()
        .map(names -> names.stream().map(Labels::of).anyMatch(place(found, 0).subject()::equals))
        .orElse(true);
  }

  /** The number of sessions in a MAT file. A label file has none. */
  private int sessions(Variable root) {
    if (root.names().contains("data")) {
      return set.equals(GrazVariant.A)
          ? 1
          : (int) Math.max(1, Math.min(3, root.field("data").count()));
    } else if (!root.names().contains(GrazGdf.LABELS)) {
      throw root.unlike("data (a recording) or classlabel (labels)");
    }
    return 0;
  }

  private RecordingId place(Found found, int index) {
    String session = found.name().group(3).toUpperCase(Locale.ROOT);
    if (set.equals(GrazVariant.B)) {
      String number = found.name().group(2);
      session = number != null ? number : Integer.toString(index + (session.equals("T") ? 1 : 4));
    }
    return new RecordingId(found.name().group(1), session, RecordingId.ONLY);
  }

  private static Entry with(Entry gdf, Map<RecordingId, String> labels) {
    return new Entry(
        gdf.place(),
        Stream.concat(gdf.files().stream(), Stream.ofNullable(labels.get(gdf.place()))).toList());
  }
}
