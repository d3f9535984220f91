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
 * A folder of files that are committed together: all or none, and the first commit wins. It counts
 * only while its list of checksums is there and right.
 *
 * @param drafts a folder on the same file system, for commits in the making
 */
public record AtomicFolder(Location folder, Location drafts) {
  /** In the form of sha256sum. Spark and pyarrow pass over names that start with an underscore. */
  static final String SUMS = "_SHA256SUMS";

  private static final Pattern LINE = Pattern.compile("([0-9a-f]{64})  (\\w[\\w.-]*)");

  /** Takes a bundle's files, one after another. */
  interface Sink {
    void put(String name, FileContent content) throws IOException;
  }

  public Location file(String name) {
    return folder.child(name);
  }

  /** Whether it is committed with this file among its own, and every file is as it was written. */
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
   * Commits the files, unless a whole bundle is there; a damaged one is replaced.
   *
   * @param last the file that {@link #isWhole} is asked for. It is listed last, so a list that is
   *     cut short lacks it.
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

  /** Takes the commit back first, so that an interruption leaves nothing that counts. */
  public void discard() throws IOException {
    if (!folder.renamesAtomically()) {
      new ObjectCommit(this).discard();
      return;
    }
    file(SUMS).delete();
    folder.delete();
  }

  /** Hands over the files, and then their list. */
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
