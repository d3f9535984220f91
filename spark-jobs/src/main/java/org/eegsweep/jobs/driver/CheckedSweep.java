package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eegsweep.jobs.analysis.AnalysisRequest;
import org.eegsweep.jobs.collect.SweepState;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.search.Search;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Workspace;

/** A spec that has been checked against its data, with nothing yet started or written. */
record CheckedSweep(
    String file,
    Plan plan,
    Optional<Search> search,
    List<AnalysisRequest> analyses,
    RelatedResults related,
    Workspace workspace) {
  static CheckedSweep of(Spec spec, SweepReader reader, Workspace workspace) {
    Plan plan = Plan.of(spec, reader.planner());
    Optional<Search> search = spec.search().map(unused -> new Search(spec, plan, reader.planner()));
    return new CheckedSweep(
        spec.origin().source(),
        plan,
        search,
        spec.analyses().stream().map(AnalysisRequest::of).toList(),
        RelatedResults.of(spec, reader),
        workspace);
  }

  String name() {
    return plan.name();
  }

  // A plan may have 250,000 rows, and the names of the sweeps of one action differ.
  @Override
  public boolean equals(Object other) {
    return other instanceof CheckedSweep sweep && sweep.name().equals(name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  /** Whether the plan is of a data set's description, since its files were not found. */
  boolean lacksData() {
    return plan.datasets().stream().anyMatch(dataset -> dataset.nominal().isPresent());
  }

  Location folder() {
    return workspace.sweep(name());
  }

  /** Reads the results so far, without Spark. */
  SweepState state() throws IOException {
    return follow(
        part -> {
          RecordingDigests digests = RecordingDigests.read(part, workspace);
          digests.completeHere();
          return CellIndex.read(part, digests, workspace);
        });
  }

  /** Hands the judge the sweep's plan, or each plan of its search in turn. */
  SweepState follow(Search.Judge judge) throws IOException {
    if (search.isEmpty()) {
      return new SweepState(judge.settle(plan), Optional.empty());
    }
    SearchState found = search.get().follow(judge);
    return new SweepState(judge.settle(found.plan()), Optional.of(found));
  }
}
