package org.eegsweep.jobs.driver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.jobs.plan.PaperProtocol;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.jobs.spec.PaperOutline;
import org.eegsweep.jobs.spec.PublishedTable;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.jobs.workspace.Location;

/** Reads specs under one command's options. Their plans share what is surveyed and built. */
public final class SweepReader {
  private final List<SettingChange> changes;
  private final SpecFiles.Store store;
  private final Planner planner;
  private final Planner nominal;

  public SweepReader(
      List<SettingChange> changes,
      Optional<String> data,
      PlanningMode mode,
      Configuration hadoop,
      Exports exports) {
    this.changes = changes;
    this.store = uri -> Location.of(uri, hadoop).open();
    this.planner = new Planner(data, hadoop, mode, exports);
    this.nominal = new Planner(data, hadoop, PlanningMode.NOMINAL, exports);
  }

  public Spec spec(String file) {
    return Spec.read(file, store, changes);
  }

  public Planner planner() {
    return planner;
  }

  /** A spec without the command's changes. */
  Spec asWritten(String file) {
    return Spec.read(file, store, List.of());
  }

  public PaperOutline outline(String file) {
    return PaperOutline.read(file, store);
  }

  Optional<PublishedTable> publication(Spec spec) {
    return PublishedTable.of(spec, store);
  }

  /** The paper's rows by name: those of its spec without any option, on the nominal data set. */
  Map<String, PaperProtocol> protocols(PublishedTable publication) {
    return Plan.of(asWritten(publication.spec()), nominal).rows().stream()
        .collect(Collectors.toMap(PlannedVariant::name, PaperProtocol::new));
  }

  /**
   * The spec in {@code report.beside}, with the options that are about cells. An extending spec
   * does not inherit it, since the twin would lack what that spec changes.
   */
  public Optional<Spec> twin(Spec spec) {
    List<SettingChange> shared =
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
              String name = BoundSection.of(file, String.class, "report.beside").value();
              try {
                return Spec.read(SpecFiles.resolve(name, file.origin()), store, shared);
              } catch (BadInput e) {
                throw e.at(file.origin());
              }
            });
  }
}
