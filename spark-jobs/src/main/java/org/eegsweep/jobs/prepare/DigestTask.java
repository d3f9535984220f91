package org.eegsweep.jobs.prepare;

import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.plan.ResolvedSection;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.Workspace;

/** Hashes one recording's content. */
public record DigestTask(ResolvedSection data, String source, String stamp)
    implements TaskRunner.Task<String> {
  public static DigestTask of(RecordingDigests.Stamped recording) {
    return new DigestTask(
        recording.dataset().settings(), recording.source().json(), recording.stamp());
  }

  @Override
  public String run(Workspace workspace, Configuration hadoop) {
    return new DataReader(data.bind(DataSpec.class), hadoop).digest(RecordingSource.parse(source));
  }
}
