package org.eegsweep.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.RecordingSource;

/**
 * Prepares the data of a {@code data:} section. Prints the number of trials and the peak live heap
 * in bytes.
 */
public final class PreparationMemory {
  private PreparationMemory() {}

  public static void main(String[] args) {
    AtomicLong peak = new AtomicLong();
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    var unused =
        sampler.scheduleWithFixedDelay(
            () -> peak.accumulateAndGet(alive(), Math::max), 0, 200, TimeUnit.MILLISECONDS);
    try {
      DataReader data =
          new DataReader(BoundSection.parse(args[0], DataSpec.class), new Configuration());
      DataSurvey survey = data.survey(Optional.empty());
      int trials = 0;
      for (RecordingSource source : survey.sources()) {
        trials += data.prepare(survey.preprocessing(), source).trials().size();
      }
      System.out.println(trials + " " + peak.get());
    } finally {
      sampler.shutdownNow();
    }
  }

  private static long alive() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
