package org.eegsweep.jobs.workspace;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Options;

/**
 * A folder of files that are committed atomically: all or none, and the first commit wins. The
 * folder is valid only while its checksum file exists and matches.
 *
 * @param drafts a staging folder on the same file system, for commits in progress
 */
public record AtomicFolder(Location folder, Location drafts) {
  /**
   * The checksum file, in sha256sum's format. Spark and pyarrow ignore names that start with an
   * underscore.
   */
  static final String SUMS = "_SHA256SUMS";

  private static final Pattern LINE = Pattern.compile("([0-9a-f]{64})  (\\w[\\w.-]*)");

  /** Receives a commit's files, one at a time. */
  interface Sink {
    void put(String name, FileContent content) throws IOException;
  }

  public Location file(String name) {
    return folder.child(name);
  }

  /** Whether the folder is committed, lists the required file, and matches all of its checksums. */
  public boolean isWhole(String required) throws IOException {
    try {
      boolean found = false;
      for (String line : new String(file(SUMS).bytes(), StandardCharsets.UTF_8).lines().toList()) {
        Matcher entry = LINE.matcher(line);
        if (!entry.matches()) {
          return false;
        }
        try (InputStream in = file(entry.group(2)).open()) {
          if (!Hashes.of(in).equals(entry.group(1))) {
            return false;
          }
        }
        found |= entry.group(2).equals(required);
      }
      return found;
    } catch (FileNotFoundException missing) {
      return false;
    }
  }

  /**
   * Commits the files, unless an intact commit exists; a damaged commit is replaced.
   *
   * @param last the file that {@link #isWhole} requires. It is listed last, so a truncated checksum
   *     file lacks it.
   */
  public void commit(Map<String, FileContent> files, String last) throws IOException {
    if (!folder.renamesAtomically()) {
      new ObjectCommit(this).commit(files, last);
      return;
    }
    Location draft = drafts.child(UUID.randomUUID().toString());
    try {
      write(files, last, (name, content) -> draft.child(name).write(content));
      if (folder.exists() && !isWhole(last)) {
        discard();
      }
      try {
        draft.rename(folder, Options.Rename.NONE);
      } catch (IOException e) {
        if (!isWhole(last)) {
          throw e;
        }
      }
    } finally {
      draft.delete();
    }
  }

  /**
   * Deletes the commit. The checksum file goes before the data, so that an interruption leaves no
   * folder that looks valid.
   */
  public void discard() throws IOException {
    if (!folder.renamesAtomically()) {
      new ObjectCommit(this).discard();
      return;
    }
    file(SUMS).delete();
    folder.delete();
  }

  /** Writes the files to {@code target}, and then their checksum file. */
  static void write(Map<String, FileContent> files, String last, Sink target) throws IOException {
    SortedMap<String, FileContent> ordered =
        new TreeMap<>(
            Comparator.<String, Boolean>comparing(last::equals)
                .thenComparing(Comparator.naturalOrder()));
    ordered.putAll(files);
    StringBuilder sums = new StringBuilder();
    for (Map.Entry<String, FileContent> file : ordered.entrySet()) {
      MessageDigest digest = Hashes.sha256();
      target.put(
          file.getKey(), out -> file.getValue().writeTo(new DigestOutputStream(out, digest)));
      sums.append(Hashes.hex(digest)).append("  ").append(file.getKey()).append('\n');
    }
    target.put(SUMS, FileContent.of(sums.toString()));
  }
}
