package org.eegsweep.jobs.cli;

import java.util.Optional;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.search.Findings;

/** What has become of a sweep's cells, and of its search if it has one. */
record Standing(Ledger ledger, Optional<Findings> findings) {
  boolean isBegun() {
    return ledger.pending().size() < ledger.distinct().size();
  }
}
