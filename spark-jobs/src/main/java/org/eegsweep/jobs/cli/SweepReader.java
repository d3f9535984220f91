package org.eegsweep.jobs.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.Protocol;
import org.eegsweep.jobs.plan.Row;
import org.eegsweep.jobs.plan.Sight;
import org.eegsweep.jobs.spec.Change;
import org.eegsweep.jobs.spec.PublishedTable;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.jobs.workspace.Location;

/** Reads specs under one command's options. Their plans share what is surveyed and built. */
final class SweepReader {
  private final List<Change> changes;
  private final SpecFiles.Store store;
  private final Planner planner;
  private final Planner nominal;

  SweepReader(List<Change> changes, Optional<String> data, Sight sight, Configuration hadoop) {
    this.changes = changes;
    this.store = uri -> Location.of(uri, hadoop).open();
    this.planner = new Planner(data, hadoop, sight);
    this.nominal = new Planner(data, hadoop, Sight.NOMINAL);
  }

  Spec spec(String file) {
    return Spec.read(file, store, changes);
  }

  Planner planner() {
    return planner;
  }

  Optional<PublishedTable> publication(Spec spec) {
    return PublishedTable.of(spec, store);
  }

  /** The paper's rows by name: those of its spec without any option, on the nominal data set. */
  Map<String, Protocol> protocols(PublishedTable publication) {
    return Plan.of(Spec.read(publication.spec(), store, List.of()), nominal).rows().stream()
        .collect(Collectors.toMap(Row::name, Protocol::new));
  }

  /**
   * The spec in {@code report.beside}, with the options that are about cells. An extending spec
   * does not inherit it, since the twin would lack what that spec changes.
   */
  Optional<Spec> twin(Spec spec) {
    List<Change> shared =
        changes.stream()
            .filter(change -> !Set.of("name", "report").contains(change.path().get(0)))
            .toList();
    return spec.report()
        .beside()
        .filter(
            file ->
                file.origin().line() == 0 || file.origin().source().equals(spec.origin().source()))
        .map(
            file -> {
              String name = Bound.of(file, String.class, "report.beside").value();
              try {
                return Spec.read(SpecFiles.resolve(name, file.origin()), store, shared);
              } catch (BadInput e) {
                throw e.at(file.origin());
              }
            });
  }
}
