package org.eegsweep.datasets.layout;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.DataSetName;
import org.eegsweep.datasets.spec.DataSpec;

/** The folder of a data set that is made of files. */
public record DataFolder(DataSpec spec, Configuration conf) {
  private static final int MAX_DEPTH = 8;
  private static final int MAX_ENTRIES = 200_000;

  /** The files of a folder, keyed by relative path. */
  public record Listing(String folder, Map<String, DataFile> files, String setting) {
    public DataFile file(String path) {
      return Objects.requireNonNull(files.get(path));
    }

    /**
     * The recordings in the folder or, if it has none, in the shallowest level of subfolders that
     * has any, as after unzipping.
     *
     * @param placer maps a file and its relative path to a recording id, or to empty if it is not a
     *     recording
     * @param expected an example of a matching path, for the error message
     */
    public List<DataSet.Entry> find(
        BiFunction<String, DataFile, Optional<RecordingId>> placer, String expected) {
      for (int skipped = 0; skipped < MAX_DEPTH; skipped++) {
        List<DataSet.Entry> found = new ArrayList<>();
        for (Map.Entry<String, DataFile> file : files.entrySet()) {
          String[] parts = file.getKey().split("/", skipped + 1);
          if (parts.length > skipped) {
            placer
                .apply(parts[skipped], file.getValue())
                .ifPresent(
                    place -> found.add(new DataSet.Entry(place, List.of(file.getValue().name()))));
          }
        }
        if (!found.isEmpty()) {
          return found;
        }
      }
      throw new BadInput(
              "Cannot find files like %s in %s. Its first files are: %s."
                  .formatted(
                      expected, folder, Labels.list(files.keySet().stream().limit(8).toList())))
          .about(setting);
    }
  }

  public Listing list(Optional<String> root) {
    String folder = locate(root);
    return new Listing(folder, files(folder), spec.pattern().isPresent() ? "pattern" : "path");
  }

  /** Like {@link Listing#find}, for a layout in which the path alone identifies a recording. */
  public List<DataSet.Entry> find(
      Optional<String> root, Function<String, Optional<RecordingId>> placer, String expected) {
    return list(root).find((path, file) -> placer.apply(path), expected);
  }

  public Recording open(List<String> files) {
    return Formats.open(DataFile.of(files.get(0), conf), spec.readOptions());
  }

  /** The reason why the data set's folder is unavailable, or empty if the folder exists. */
  public Optional<String> absence(Optional<String> root) {
    if (root.isEmpty()) {
      return Optional.of("no --data is given");
    }
    String folder = locate(root);
    return isMissing(folder) ? Optional.of("there is no folder " + folder) : Optional.empty();
  }

  private String locate(Optional<String> root) {
    String name = spec.dataset().text();
    return spec.path()
        .or(() -> root.map(folder -> within(folder, name)))
        .orElseThrow(
            () ->
                new BadInput(
                        "Cannot find " + name + ": no folder is given. Pass --data, or set path.")
                    .about("dataset"));
  }

  /**
   * The data set's folder under the root. For {@code dataset: files}, falls back to the root
   * itself.
   */
  private String within(String root, String name) {
    String folder = root + "/" + name;
    return spec.dataset() == DataSetName.FILES && isMissing(folder) ? root : folder;
  }

  private boolean isMissing(String folder) {
    try {
      Path path = new Path(folder);
      return !DataFile.systemOf(path, conf).exists(path);
    } catch (IOException | IllegalArgumentException e) {
      // The error is reported later, when the folder is listed.
      return false;
    }
  }

  private Map<String, DataFile> files(String folder) {
    String setting = spec.path().isPresent() ? "path" : "dataset";
    Map<String, DataFile> files = new TreeMap<>();
    try {
      Path path = new Path(folder);
      walk(DataFile.systemOf(path, conf), path, "", 1, files);
    } catch (FileNotFoundException e) {
      throw new BadInput("Cannot find the folder: " + folder + ". Check --data, or set path.", e)
          .about(setting);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(
              "Cannot list %s: %s. Check --data, or set path.".formatted(folder, e.getMessage()), e)
          .about(setting);
    }
    return files;
  }

  private static void walk(
      FileSystem system, Path folder, String prefix, int depth, Map<String, DataFile> files)
      throws IOException {
    for (FileStatus entry : system.listStatus(folder)) {
      String name = Normalizer.normalize(entry.getPath().getName(), Normalizer.Form.NFC);
      if (name.startsWith(".") || name.equals("__MACOSX")) {
        continue;
      }
      if (!entry.isDirectory()) {
        files.put(prefix + name, new DataFile(system, entry));
      } else if (depth < MAX_DEPTH) {
        walk(system, entry.getPath(), prefix + name + "/", depth + 1, files);
      }
      if (files.size() > MAX_ENTRIES) {
        throw new IOException("it holds more than " + MAX_ENTRIES + " files");
      }
    }
  }
}
