package org.eegsweep.datasets.sets;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.arrays.Npz;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Recording;

/**
 * Splits a user's .npz files into recordings, since one file may hold the trials of many subjects,
 * sessions and runs.
 */
record NpzRecordings(DataFolder folder) {
  private static final int HEAD_BYTES = 512;

  /** Expands each .npz file in the listing into one entry for each recording id in the file. */
  List<DataSet.Entry> expand(List<DataSet.Entry> listing) {
    String pattern = folder.spec().pattern().orElse("");
    Set<RecordingId.Part> named =
        Stream.of(RecordingId.Part.values())
            .filter(part -> pattern.contains("{" + part.text() + "}"))
            .collect(Collectors.toSet());
    return listing.stream()
        .flatMap(
            entry -> places(entry, named).stream().map(at -> new DataSet.Entry(at, entry.files())))
        .toList();
  }

  /** Opens the trials of one recording id; empty if the file is not an .npz. */
  Optional<Recording> open(RecordingId place, List<String> files) {
    return npz(files).map(file -> Npz.open(file, folder.spec().readOptions(), place));
  }

  private List<RecordingId> places(DataSet.Entry entry, Set<RecordingId.Part> named) {
    try {
      return npz(entry.files())
          .map(file -> Npz.places(file, entry.place(), named))
          .orElse(List.of(entry.place()));
    } catch (BadInput e) {
      // The spec may exclude a damaged file by its path. Otherwise, opening it reports the error.
      if (named.isEmpty()) {
        throw e;
      }
      return List.of(entry.place());
    }
  }

  private Optional<DataFile> npz(List<String> files) {
    return Optional.of(DataFile.of(files.get(0), folder.conf()))
        .filter(file -> new Npz().recognises(file.head(HEAD_BYTES)));
  }
}
