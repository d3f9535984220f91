package org.eegsweep.jobs.driver;

import java.util.Optional;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.search.SearchState;

/** What has become of a sweep's cells, and of its search if it has one. */
public record SweepState(CellIndex cellIndex, Optional<SearchState> searchState) {
  public boolean isBegun() {
    return cellIndex.pending().size() < cellIndex.distinct().size();
  }
}
