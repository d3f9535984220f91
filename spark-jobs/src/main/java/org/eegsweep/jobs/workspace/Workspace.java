package org.eegsweep.jobs.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.jobs.spec.SpecFiles;

/** The folder that holds all output of sweeps. Its layout is in docs/formats.md. */
public record Workspace(Location root) {
  public static final String DEFAULT = "workspace";

  private static final String MARK = "workspace.json";

  /** No commit takes this long, so an older draft was left by a crash. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  /** Opens a workspace without writing to it; the folder need not exist yet. */
  public static Workspace open(String location, Configuration hadoop) {
    if (location.isBlank()) {
      throw new BadInput("Cannot use an empty --workspace. Name a folder.");
    }
    String resolved = SpecFiles.resolve(location, new Origin("--workspace", 0));
    try {
      Location root = Location.of(resolved, hadoop);
      if (root.exists() && !root.system().getFileStatus(root.path()).isDirectory()) {
        throw new IOException("it is a file");
      }
      StorageFormat.read(root.child(MARK), JsonNode.class);
      return new Workspace(root);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(resolved, e);
    }
  }

  /**
   * Creates the workspace if needed, checks that it is writable, and deletes old temporary files
   * left by crashes.
   */
  public void create() {
    try {
      root.child(MARK).replace(StorageFormat.json(Map.of()));
      List<FileStatus> left = new ArrayList<>(drafts().list());
      checkpoints().folder().list().stream()
          .filter(file -> file.getPath().getName().endsWith(".tmp"))
          .forEach(left::add);
      for (FileStatus draft : left) {
        if (draft.getModificationTime() < System.currentTimeMillis() - ABANDONED.toMillis()) {
          root.system().delete(draft.getPath(), true);
        }
      }
    } catch (IOException e) {
      throw unusable(root.toString(), e);
    }
  }

  public CellStore cells() {
    return new CellStore(root.child("cells"), drafts());
  }

  public CheckpointStore checkpoints() {
    return new CheckpointStore(root.child("checkpoints"));
  }

  public TrialStore trials() {
    return new TrialStore(root.child("datasets"), drafts());
  }

  public ScreeningStore screenings() {
    return new ScreeningStore(root.child("screening"));
  }

  public ProgramStore programs() {
    return new ProgramStore(root.child("programs"), drafts());
  }

  public Location digests() {
    return root.child("digests.json");
  }

  public AdoptionStore adoptions() {
    return new AdoptionStore(root.child("adopted.json"));
  }

  public Location sweep(String name) {
    return root.child("sweeps").child(name);
  }

  private Location drafts() {
    return root.child("tmp");
  }

  private static BadInput unusable(String location, Exception e) {
    return new BadInput(
        "Cannot use workspace %s: %s. Give --workspace a folder that you can write."
            .formatted(location, e.getMessage()),
        e);
  }
}
