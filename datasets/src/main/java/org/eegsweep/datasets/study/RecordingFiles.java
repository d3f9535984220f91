package org.eegsweep.datasets.study;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.formats.arrays.NpyFiles;
import org.eegsweep.datasets.formats.arrays.TrialFile;
import org.eegsweep.datasets.formats.fif.Fif;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadOptions;

/** Tells a folder's recordings from its other files. */
final class RecordingFiles {
  private static final Pattern NOTES =
      Pattern.compile(
          "(?i)(read[ _-]?me|licen[cs]e|copying|changes|changelog|sha\\d+sums|md5sums)([^a-z].*)?"
              + "|(participants|(.*_)?(events|channels|electrodes|scans|sessions))\\.[ct]sv|~\\$.*"
              + "|.*[-_](eve|ave|cov|fwd|inv|ica|trans|annot|proj|src|bem)\\.fif(\\.gz)?");
  private static final Set<String> COMPANIONS = Set.of("vmrk", "eeg", "fdt", "json");
  private static final Pattern RECORDING =
      Pattern.compile("edf|bdf|gdf\\d?|vhdr|set|npz|csv|tsv|fif|xdfz?");

  /** Extensions of files whose first bytes could be mistaken for a recording's. */
  private static final Pattern CONTAINER =
      Pattern.compile("mat|npy|h5|hdf5|zip|jar|(doc|xls|ppt)x|od[stp]");

  private RecordingFiles() {}

  /** Whether a file that a pattern matches describes a recording, and is none itself. */
  static boolean isSidecar(DataFile file, String pattern) {
    String extension = extension(file.base());
    return NOTES.matcher(file.base()).matches()
        || (COMPANIONS.contains(extension) && !extension.equals(extension(pattern)));
  }

  /** The names of the files that are a part of another recording. */
  static Set<String> parts(Collection<DataFile> files) {
    return Stream.of(Fif.laterParts(files), NpyFiles.companionsAmong(files))
        .flatMap(Set::stream)
        .collect(Collectors.toSet());
  }

  /** The recordings among some files, in their order. */
  static List<DataFile> among(Collection<DataFile> files) {
    List<DataFile> found = files.stream().filter(RecordingFiles::isRecording).toList();
    if (found.isEmpty()) {
      // Arrays that lie beside recordings were most likely computed from them.
      return files.stream().filter(RecordingFiles::holdsTrials).toList();
    }
    Predicate<DataFile> converted = file -> extension(file.base()).matches("fif|xdfz?");
    Set<String> originals =
        found.stream()
            .filter(converted.negate())
            .map(file -> stem(file.name()))
            .collect(Collectors.toSet());
    return found.stream()
        .filter(
            file ->
                !converted.test(file)
                    || !originals.contains(stem(file.name()).replaceFirst("[-_](raw|epo)$", "")))
        .toList();
  }

  /**
   * Whether a file is a recording. A file with a recording's extension counts even if it is
   * damaged, so that the damage is reported.
   */
  static boolean isRecording(DataFile file) {
    String extension = extension(file.base());
    if (isSidecar(file, "") || CONTAINER.matcher(extension).matches()) {
      return false;
    }
    return RECORDING.matcher(extension).matches()
        || (Formats.recognises(file) && file.sibling(file.stem() + ".vhdr").isEmpty());
  }

  static String extension(String name) {
    String unpacked = name.replaceFirst("(?i)(?<=\\.fif|\\.xdf)\\.gz$", "");
    return unpacked.substring(unpacked.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** A name or a path without its extension. */
  static String stem(String name) {
    return name.replaceFirst("(?i)(\\.(fif|xdf)\\.gz|\\.[^./]*)$", "");
  }

  private static boolean holdsTrials(DataFile file) {
    try {
      return extension(file.base()).matches("mat|npy")
          && TrialFile.of(file, ReadOptions.NONE).filter(TrialFile::hasSignal).isPresent();
    } catch (BadInput damaged) {
      return true;
    }
  }
}
