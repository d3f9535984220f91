package org.eegsweep.jobs.analysis;

import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;

/** The registry of analyses. */
public final class Analyses {
  /** All analyses, in the order of their sections in the report. */
  public static final List<Analysis> ALL =
      List.of(
          new SpatialFilters(),
          new ChannelWeights(),
          new LearnedAlpha(),
          new AlphaAccuracy(),
          new AlphaSlopes(),
          new LearnedFunction(),
          new LowPass(),
          new Transitions(),
          new Morphing());

  private Analyses() {}

  public static Analysis named(String name) {
    return ALL.stream()
        .filter(analysis -> analysis.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "Cannot find analysis \"%s\". %s"
                        .formatted(
                            name, Spelling.hint(name, ALL.stream().map(Analysis::name).toList()))));
  }
}
