package org.eegsweep.jobs.workspace;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.jobs.spec.SpecFiles;

/** A file or folder on any of Hadoop's file systems. */
public record Location(FileSystem system, Path path) {
  /** Hadoop's usual local system writes .crc files, and starts a chmod process for each file. */
  private static final class Disk extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) {}
  }

  /** Parses a URI, or else a local path, whatever Hadoop's default file system is. */
  public static Location of(String text, Configuration hadoop) throws IOException {
    Path path =
        SpecFiles.isUri(text)
            ? new Path(text)
            : new Path("file", null, new File(text).getAbsolutePath());
    if (!"file".equals(path.toUri().getScheme())) {
      FileSystem system = DataFile.systemOf(path, hadoop);
      return new Location(system, system.makeQualified(path));
    }
    Disk disk = new Disk();
    disk.initialize(URI.create("file:///"), new Configuration(false));
    return new Location(disk, path);
  }

  public Location child(String name) {
    return new Location(system, new Path(path, new Path(null, null, "./" + name)));
  }

  /** The local path; empty if the location is on another file system. */
  public Optional<java.nio.file.Path> local() {
    return system instanceof Disk disk
        ? Optional.of(disk.pathToFile(path).toPath())
        : Optional.empty();
  }

  public boolean exists() throws IOException {
    return system.exists(path);
  }

  public InputStream open() throws IOException {
    return system.open(path);
  }

  public byte[] bytes() throws IOException {
    try (InputStream in = open()) {
      return in.readAllBytes();
    }
  }

  /** Lists this folder; empty if the folder is missing. */
  public List<FileStatus> list() throws IOException {
    try {
      return List.of(system.listStatus(path));
    } catch (FileNotFoundException missing) {
      return List.of();
    }
  }

  public void delete() throws IOException {
    system.delete(path, true);
  }

  /** Writes the file so that a reader finds the old content or the new, and never a part. */
  public void replace(FileContent content) throws IOException {
    if (!renamesAtomically()) {
      // Buffer first: an object store publishes an object on close, even after a failed write.
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      content.writeTo(whole);
      write(whole::writeTo);
      return;
    }
    Location draft = new Location(system, path.getParent()).child("." + UUID.randomUUID() + ".tmp");
    try {
      draft.write(content);
      draft.rename(this, Options.Rename.OVERWRITE);
    } finally {
      draft.delete();
    }
  }

  void write(FileContent content) throws IOException {
    try (FSDataOutputStream out = system.create(path, true)) {
      boolean written = false;
      try {
        content.writeTo(out);
        written = true;
      } finally {
        // Abort, since closing would replace the complete object with the partial one.
        if (!written && out.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
          out.abort();
        }
      }
    } catch (FSError e) {
      // The local system reports a full disk as an Error, which would end the executor.
      String why = Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw new IOException("Cannot write " + this + ": " + why, e);
    }
  }

  boolean renamesAtomically() {
    return system instanceof Disk || system instanceof DistributedFileSystem;
  }

  /**
   * Renames in one step, and fails if the target is a folder with files in it. {@link
   * FileSystem#rename} would move or copy into that folder.
   */
  void rename(Location target, Options.Rename option) throws IOException {
    system.mkdirs(target.path.getParent());
    if (system instanceof Disk) {
      Files.move(
          local().orElseThrow(), target.local().orElseThrow(), StandardCopyOption.ATOMIC_MOVE);
    } else {
      ((DistributedFileSystem) system).rename(path, target.path, option);
    }
  }

  @Override
  public String toString() {
    return local().map(Object::toString).orElseGet(path::toString);
  }
}
