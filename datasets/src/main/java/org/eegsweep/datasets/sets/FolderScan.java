package org.eegsweep.datasets.sets;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.spec.DataSpec;

/**
 * The result of scanning a folder of the user's own recordings.
 *
 * @param pattern the inferred path pattern; empty for a BIDS tree, which needs none
 * @param others the number of recordings that the pattern does not match
 */
public record FolderScan(Optional<String> pattern, List<Header> headers, int others) {
  /** Scans the folder that is the {@code path} of {@code spec}. */
  public static FolderScan of(DataSpec spec, Configuration conf) {
    DataFolder folder = new DataFolder(spec, conf);
    DataFolder.Listing listing = folder.list(Optional.empty());
    Optional<String> pattern = Optional.empty();
    int all = 0;
    if (BidsName.places(listing.files().keySet()).isEmpty()) {
      List<String> paths =
          listing.files().keySet().stream()
              .filter(path -> OwnFiles.isRecording(listing.file(path)))
              .toList();
      all = paths.size();
      List<String> alike =
          paths.stream()
              .collect(Collectors.groupingBy(FolderScan::kind, TreeMap::new, Collectors.toList()))
              .values()
              .stream()
              .max(
                  Comparator.comparingLong(
                      group ->
                          group.stream()
                              .mapToLong(path -> listing.file(path).status().getLen())
                              .sum()))
              .orElseThrow(
                  () ->
                      new BadInput(
                          "Cannot find a recording in %s, whose first files are: %s. For a public data set, start from a spec in sweeps/."
                              .formatted(
                                  listing.folder(),
                                  Labels.list(
                                      listing.files().keySet().stream().limit(8).toList()))));
      pattern = Optional.of(PatternGuess.of(alike));
    }
    OwnFiles set = new OwnFiles(folder, pattern);
    List<DataSet.Entry> entries = set.list(Optional.empty());
    List<Header> headers =
        entries.stream().map(entry -> set.open(entry.place(), entry.files()).header()).toList();
    return new FolderScan(pattern, headers, Math.max(0, all - entries.size()));
  }

  private static String kind(String path) {
    return path.replaceAll("[^/]", "") + OwnFiles.extension(path);
  }
}
