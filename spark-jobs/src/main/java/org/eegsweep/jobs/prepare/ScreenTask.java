package org.eegsweep.jobs.prepare;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.jobs.executor.SharedHeap;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.plan.ResolvedSection;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.ParallelIo;
import org.eegsweep.jobs.workspace.Workspace;

/** Summarises one recording's raw signal, and stores the summary under a key. */
public record ScreenTask(ResolvedSection data, String preprocessing, String source, String key)
    implements TaskRunner.Task<Boolean> {
  /** The data whose signal is checked: that of the tested variants, unless it is synthetic. */
  public static List<PlannedData> datasets(Plan plan) {
    return plan.variants().stream()
        .filter(row -> row.stage().tests())
        .map(PlannedVariant::dataset)
        .distinct()
        .filter(dataset -> !dataset.survey().synthetic())
        .toList();
  }

  /** A task for each recording of a plan whose summary the workspace lacks. */
  public static List<ScreenTask> missing(CellIndex cellIndex) throws IOException {
    Map<String, ScreenTask> tasks = new LinkedHashMap<>();
    for (PlannedData dataset : datasets(cellIndex.plan())) {
      String preprocessing = dataset.survey().preprocessing().json();
      for (RecordingDigests.Stamped recording :
          cellIndex.digests().of(dataset, dataset.survey().subjects())) {
        tasks.computeIfAbsent(
            cellIndex.digests().screeningKey(recording),
            key ->
                new ScreenTask(dataset.settings(), preprocessing, recording.source().json(), key));
      }
    }
    List<ScreenTask> all = List.copyOf(tasks.values());
    List<Boolean> stored =
        ParallelIo.all(
            all, task -> cellIndex.workspace().screenings().read(task.key()).isPresent());
    return IntStream.range(0, all.size()).filter(i -> !stored.get(i)).mapToObj(all::get).toList();
  }

  @Override
  public Boolean run(Workspace workspace, Configuration hadoop) throws IOException {
    DataReader reader = new DataReader(data.bind(DataSpec.class), hadoop);
    workspace
        .screenings()
        .write(
            key,
            SharedHeap.OF_THIS_JVM.share(
                () ->
                    reader.screen(
                        Preprocessing.parse(preprocessing), RecordingSource.parse(source))));
    return true;
  }
}
