package org.eegsweep.datasets.recording;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.VersionInfo;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.Sha256;

/** A file on any Hadoop file system. A failure to read it is a {@link BadInput} that names it. */
public record DataFile(FileSystem system, FileStatus status) {
  /** A function that reads from the open file. */
  public interface Reading<T> {
    T from(FSDataInputStream in) throws IOException;
  }

  public static DataFile of(String name, Configuration conf) {
    try {
      Path path = new Path(name);
      FileSystem system = systemOf(path, conf);
      return new DataFile(system, system.getFileStatus(path));
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(name, e);
    }
  }

  /**
   * The file system of a path. Local files bypass Hadoop's checksum files, which would be stale
   * after a user's edit.
   */
  public static FileSystem systemOf(Path path, Configuration conf) throws IOException {
    try {
      FileSystem system = path.getFileSystem(conf);
      return system instanceof LocalFileSystem local ? local.getRaw() : system;
    } catch (RuntimeException | NoClassDefFoundError e) {
      if (!(e.getCause() instanceof ClassNotFoundException missing)) {
        throw e;
      }
      String remedy =
          "s3a".equals(path.toUri().getScheme())
              ? "Give spark-submit --packages org.apache.hadoop:hadoop-aws:"
                  + VersionInfo.getVersion()
              : "Give spark-submit its connector with --jars";
      throw new BadInput(
          "Cannot reach %s: Spark lacks the jars for this store (%s). %s."
              .formatted(path, missing.getMessage(), remedy),
          e);
    }
  }

  public String name() {
    return status.getPath().toString();
  }

  public long size() {
    return status.getLen();
  }

  public String stamp() {
    return name() + ":" + size() + ":" + status.getModificationTime();
  }

  /** Adds the file's size and contents to a digest. */
  public void addTo(Sha256 sha) {
    sha.add(Long.toString(size()));
    read(
        in -> {
          byte[] buffer = new byte[1 << 16];
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            sha.add(buffer, count);
          }
          return sha;
        });
  }

  /** The file's first {@code count} bytes, or all of them if it is shorter. */
  public byte[] head(int count) {
    return read(in -> in.readNBytes(count));
  }

  public <T> T read(Reading<T> reading) {
    try (FSDataInputStream in = system.open(status.getPath())) {
      return reading.from(in);
    } catch (IOException e) {
      throw unreadable(name(), e);
    }
  }

  /** The file name without its folder. */
  public String base() {
    return status.getPath().getName();
  }

  /** The file name without its folder and extension. */
  public String stem() {
    return base().replaceFirst("\\.[^.]*$", "");
  }

  /**
   * The file of this name in the same folder, ignoring case and Unicode normalisation. Any folders
   * in the name are ignored, so a header cannot point elsewhere.
   */
  public Optional<DataFile> sibling(String name) {
    String wanted = Labels.of(name.substring(name.replace('\\', '/').lastIndexOf('/') + 1));
    return filesIn(status.getPath().getParent()).stream()
        .filter(file -> Labels.of(file.base()).equalsIgnoreCase(wanted))
        .min(Comparator.comparing(file -> !file.base().equals(wanted)));
  }

  /** The files in a folder of the same file system, sorted by name. */
  public List<DataFile> filesIn(Path folder) {
    try {
      return Stream.of(system.listStatus(folder))
          .filter(entry -> !entry.isDirectory())
          .map(entry -> new DataFile(system, entry))
          .sorted(Comparator.comparing(DataFile::base))
          .toList();
    } catch (IOException e) {
      throw unreadable(folder.toString(), e);
    }
  }

  /** An error that says what is wrong with this file. */
  public BadInput damaged(String why) {
    return new BadInput("Cannot read %s: %s. Copy or export it again.".formatted(name(), why));
  }

  private static BadInput unreadable(String name, Exception e) {
    return new BadInput(
        "Cannot read %s: %s. Check that it is there and readable.".formatted(name, e.getMessage()),
        e);
  }

  /** A warning that this file ends early; {@code kept} says what is read all the same. */
  public String cutShort(String kept) {
    return "%s is cut short: only %s are read.".formatted(name(), kept);
  }
}
