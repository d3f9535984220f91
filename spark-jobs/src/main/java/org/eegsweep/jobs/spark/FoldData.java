package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eegsweep.core.Lists;
import org.eegsweep.datasets.Scaling;
import org.eegsweep.datasets.Trial;
import org.eegsweep.datasets.TrialInfo;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.Sides;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.Examples;
import org.eegsweep.training.Parts;

/** A cell's trials on their sides. Their signals can be read until this is closed. */
final class FoldData implements AutoCloseable {
  private final TrialCache.Lease lease;
  private final Sides<TrialInfo> sides;
  private final Map<TrialInfo, MappedTrial> whole = new TreeMap<>();

  private FoldData(TrialCache.Lease lease, Split split, Fold fold) {
    this.lease = lease;
    // The order of infos ignores their samples, so a span finds the example that it is part of.
    lease
        .recordings()
        .forEach(recording -> recording.trials().forEach(trial -> whole.put(trial.info(), trial)));
    this.sides =
        split.assign(
            fold,
            List.copyOf(whole.keySet()),
            lease.recordings().stream().flatMap(recording -> recording.lost().stream()).toList());
  }

  static FoldData open(Setup setup, Workspace workspace) throws IOException {
    TrainTask task = setup.task();
    TrialCache.Lease lease = TrialCache.OF_THIS_JVM.lease(workspace.trials(), task.trials());
    try {
      return new FoldData(lease, task.split().bind(Split.class), setup.fold());
    } catch (RuntimeException | OutOfMemoryError e) {
      lease.close();
      throw e;
    }
  }

  Sides<TrialInfo> sides() {
    return sides;
  }

  /** One side's trials, unscaled. Each is copied to the heap when it is asked for. */
  List<Trial> trials(List<TrialInfo> side) {
    return Lists.mapped(views(side), MappedTrial::load);
  }

  Parts parts(Scaling scaling) {
    return new Parts(
        examples(sides.train(), scaling),
        examples(sides.validation(), scaling),
        examples(sides.test(), scaling));
  }

  @Override
  public void close() {
    lease.close();
  }

  private Examples examples(List<TrialInfo> side, Scaling scaling) {
    return new Examples(
        new ScaledSignals(views(side), scaling),
        side.stream().mapToInt(TrialInfo::label).toArray());
  }

  private List<MappedTrial> views(List<TrialInfo> side) {
    return side.stream().map(info -> Objects.requireNonNull(whole.get(info)).cut(info)).toList();
  }
}
