package org.eegsweep.jobs.collect;

import java.util.Optional;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.search.SearchState;

/** The results of a sweep's cells so far, and the state of its search if it has one. */
public record SweepState(CellIndex cellIndex, Optional<SearchState> searchState) {
  public boolean isBegun() {
    return cellIndex.pending().size() < cellIndex.distinct().size();
  }
}
