package org.eegsweep.jobs.pytorch;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eegsweep.jobs.workspace.Hashes;
import org.jspecify.annotations.Nullable;

/** The files that an export read, by absolute path. */
record SourceFiles(Map<String, Stamp> files) {
  /**
   * The user's own file has a hash. An installed file has its size, and its time in milliseconds,
   * since an export imports thousands of those.
   */
  record Stamp(@Nullable String sha256, long size, long modified) {}

  /** Whether every file is as the export found it. */
  boolean areUnchanged() {
    return files.keySet().stream().allMatch(this::isUnchanged);
  }

  /** One of the user's own files that is here, and has other content now. */
  Optional<String> edited() {
    return files.entrySet().stream()
        .filter(file -> file.getValue().sha256() != null)
        .map(Map.Entry::getKey)
        .filter(file -> new File(file).exists() && !isUnchanged(file))
        .findFirst();
  }

  private boolean isUnchanged(String name) {
    Stamp stamp = Objects.requireNonNull(files.get(name));
    File file = new File(name);
    if (stamp.sha256() == null) {
      return file.length() == stamp.size() && file.lastModified() == stamp.modified();
    }
    try (InputStream in = new FileInputStream(file)) {
      return Hashes.of(in).equals(stamp.sha256());
    } catch (IOException gone) {
      return false;
    }
  }
}
