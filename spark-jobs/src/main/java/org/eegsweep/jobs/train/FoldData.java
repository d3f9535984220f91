package org.eegsweep.jobs.train;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eegsweep.core.Lists;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.Sides;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.datasets.trials.FittedScaling;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.executor.MappedTrial;
import org.eegsweep.jobs.executor.ScaledSignals;
import org.eegsweep.jobs.executor.TrialCache;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;

/**
 * A cell's training, validation and test trials. Their signals can be read until this object is
 * closed.
 */
public final class FoldData implements AutoCloseable {
  private final TrialCache.Lease lease;
  private final Sides<TrialInfo> sides;
  private final Map<TrialInfo, MappedTrial> whole = new TreeMap<>();

  private FoldData(TrialCache.Lease lease, Split split, Fold fold) {
    this.lease = lease;
    // TrialInfo's ordering ignores the sample range, so looking up a span finds its whole example.
    lease
        .recordings()
        .forEach(recording -> recording.trials().forEach(trial -> whole.put(trial.info(), trial)));
    this.sides =
        split.assign(
            fold,
            List.copyOf(whole.keySet()),
            lease.recordings().stream().flatMap(recording -> recording.lost().stream()).toList());
  }

  public static FoldData open(CellContext context, Workspace workspace) throws IOException {
    TrainTask task = context.task();
    TrialCache.Lease lease = TrialCache.OF_THIS_JVM.lease(workspace.trials(), task.trials());
    try {
      return new FoldData(lease, task.split().bind(Split.class), context.fold());
    } catch (RuntimeException | OutOfMemoryError e) {
      lease.close();
      throw e;
    }
  }

  public Sides<TrialInfo> sides() {
    return sides;
  }

  /** The trials of one part of the split, unscaled. Each is copied to the heap on access. */
  public List<Trial> trials(List<TrialInfo> side) {
    return Lists.mapped(views(side), MappedTrial::load);
  }

  FoldExamples parts(FittedScaling scaling) {
    return new FoldExamples(
        examples(sides.train(), scaling),
        examples(sides.validation(), scaling),
        examples(sides.test(), scaling));
  }

  @Override
  public void close() {
    lease.close();
  }

  private Examples examples(List<TrialInfo> side, FittedScaling scaling) {
    return new Examples(
        new ScaledSignals(views(side), scaling),
        side.stream().mapToInt(TrialInfo::label).toArray());
  }

  private List<MappedTrial> views(List<TrialInfo> side) {
    return side.stream().map(info -> Objects.requireNonNull(whole.get(info)).cut(info)).toList();
  }
}
