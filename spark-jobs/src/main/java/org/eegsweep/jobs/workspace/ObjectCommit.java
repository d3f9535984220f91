package org.eegsweep.jobs.workspace;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.fs.FileStatus;

/**
 * Commits an {@link AtomicFolder} on a store without atomic rename. Each writer uploads its files
 * as one archive, a {@link CommitElection} picks one archive, and every writer unpacks the winner.
 * A late writer therefore rewrites the same bytes, and any writer can finish a commit that another
 * began.
 */
record ObjectCommit(AtomicFolder bundle) {
  /** Spark and pyarrow ignore names that start with an underscore. */
  private static final String FOLDER = "_commit";

  private static final String ARCHIVE = ".zip";

  void commit(Map<String, FileContent> files, String last) throws IOException {
    if (bundle.isWhole(last)) {
      return;
    }
    Path own = Files.createTempFile("eegsweep", ARCHIVE);
    Path other = own.resolveSibling("other-" + own.getFileName());
    try {
      pack(files, last, own);
      String name = hash(own);
      archive(name).write(out -> Files.copy(own, out));
      // A missing winning archive was already unpacked. If the folder is still not intact, it was
      // damaged or discarded since, so a new election follows.
      for (CommitElection election = CommitElection.latest(folder());
          ;
          election = election.next()) {
        String winner = election.winner(name);
        List<FileStatus> entered = folder().list();
        boolean fetched = winner.equals(name) ? archive(name).exists() : fetch(winner, other);
        if (fetched) {
          unpack(winner.equals(name) ? own : other);
        }
        if (fetched || bundle.isWhole(last)) {
          deleteArchives(entered);
          return;
        } else if (winner.equals(name)) {
          throw new IOException(bundle.folder() + " was discarded during its commit");
        }
      }
    } finally {
      Files.deleteIfExists(own);
      Files.deleteIfExists(other);
    }
  }

  /** Deletes the commit but keeps the votes, so that the next commit holds a new election. */
  void discard() throws IOException {
    deleteArchives(folder().list());
    bundle.file(AtomicFolder.SUMS).delete();
    deleteAllBut(List.of());
  }

  private static void pack(Map<String, FileContent> files, String last, Path file)
      throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      zip.setComment(UUID.randomUUID().toString()); // No two writers have the same candidate.
      AtomicFolder.write(
          files,
          last,
          (name, content) -> {
            zip.putNextEntry(new ZipEntry(name));
            content.writeTo(zip);
          });
    }
  }

  /** Downloads an archive. Returns false if it is missing or damaged. */
  private boolean fetch(String name, Path target) throws IOException {
    try (InputStream in = archive(name).open()) {
      Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
    } catch (FileNotFoundException gone) {
      return false;
    }
    return hash(target).equals(name);
  }

  private void unpack(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<String> names = new ArrayList<>(zip.stream().map(ZipEntry::getName).toList());
      deleteAllBut(names);
      // Write the checksum file first: with the old one, a half-repaired folder could briefly look
      // valid.
      Collections.rotate(names, 1);
      for (String name : names) {
        try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
          bundle.file(name).write(in::transferTo);
        }
      }
    }
  }

  private void deleteAllBut(List<String> names) throws IOException {
    for (FileStatus file : bundle.folder().list()) {
      if (file.isFile() && !names.contains(file.getPath().getName())) {
        bundle.file(file.getPath().getName()).delete();
      }
    }
  }

  private void deleteArchives(List<FileStatus> files) throws IOException {
    for (FileStatus file : files) {
      if (file.getPath().getName().endsWith(ARCHIVE)) {
        folder().child(file.getPath().getName()).delete();
      }
    }
  }

  private static String hash(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Hashes.of(in);
    }
  }

  private Location archive(String name) {
    return folder().child(name + ARCHIVE);
  }

  private Location folder() {
    return bundle.file(FOLDER);
  }
}
