package org.eegsweep.jobs.spark;

import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.Data;
import org.eegsweep.datasets.DataSpec;
import org.eegsweep.datasets.Source;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Settled;
import org.eegsweep.jobs.workspace.Workspace;

/** Hashes one recording's content. */
public record DigestTask(Settled data, String source, String stamp)
    implements Cluster.Task<String> {
  public static DigestTask of(Digests.Stamped recording) {
    return new DigestTask(
        recording.dataset().settings(), recording.source().json(), recording.stamp());
  }

  @Override
  public String run(Workspace workspace, Configuration hadoop) {
    return new Data(data.bind(DataSpec.class), hadoop).digest(Source.parse(source));
  }
}
