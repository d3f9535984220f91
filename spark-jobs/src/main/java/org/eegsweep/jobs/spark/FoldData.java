package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.util.List;
import org.eegsweep.datasets.Prepared;
import org.eegsweep.datasets.Scaling;
import org.eegsweep.datasets.Trial;
import org.eegsweep.datasets.splits.Sides;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.Examples;
import org.eegsweep.training.Parts;

/** A cell's trials on their sides, and the scaling that was fitted on those that train. */
record FoldData(Sides<Trial> sides, Scaling scaling) {

  static FoldData read(Setup setup, Workspace workspace) throws IOException {
    TrainTask task = setup.task();
    List<Prepared> recordings = TrialCache.OF_THIS_JVM.read(workspace.trials(), task.trials());
    Sides<Trial> sides =
        task.split()
            .bind(Split.class)
            .assign(
                setup.fold(),
                recordings.stream().flatMap(r -> r.trials().stream()).toList(),
                recordings.stream().flatMap(r -> r.lost().stream()).toList());
    return new FoldData(sides, task.standardize().fit(setup.preprocessing(), sides.train()));
  }

  Parts parts() {
    return new Parts(examples(sides.train()), examples(sides.validation()), examples(sides.test()));
  }

  private Examples examples(List<Trial> trials) {
    return new Examples(
        trials.stream().map(trial -> scaling.apply(trial).joined()).toList(),
        trials.stream().mapToInt(trial -> trial.info().label()).toArray());
  }
}
