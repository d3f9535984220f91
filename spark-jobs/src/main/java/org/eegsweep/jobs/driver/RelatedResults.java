package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.collect.ResultCollector;
import org.eegsweep.jobs.collect.SweepState;
import org.eegsweep.jobs.plan.PaperProtocol;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.pytorch.ExportUnavailable;
import org.eegsweep.jobs.spec.PublishedTable;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.SweepResults;

/**
 * Adds to a sweep's results the paper's published scores, and the results of its companion sweep.
 */
public record RelatedResults(
    SweepReader reader, Optional<PublishedTable> publication, Optional<Spec> twin) {
  /** Reads the files now, so that a mistake is found before anything trains. */
  public static RelatedResults of(Spec spec, SweepReader reader) {
    return new RelatedResults(reader, reader.publication(spec), reader.twin(spec));
  }

  /**
   * Leaves out, with a note, whichever cannot be planned, so that the sweep still gets its report.
   */
  SweepResults addTo(SweepResults own, CheckedSweep sweep, SweepOutput output) throws IOException {
    SweepResults results = own;
    try {
      if (publication.isPresent()) {
        Map<String, PublishedScore> figures =
            figures(publication.get(), sweep.plan(), own.method().metric());
        results =
            own.withPublished(
                    variant ->
                        Optional.ofNullable(figures.get(variant.name()))
                            .map(figure -> unlessPartial(figure, variant, own)))
                .withQuoted(quoted(publication.get().table(), own.method().metric()));
      }
    } catch (BadInput e) {
      output.note("The published figures are left out. " + e.getMessage());
    }
    try {
      if (twin.isPresent()) {
        SweepState other = CheckedSweep.of(twin.get(), reader, sweep.workspace()).state();
        results =
            results.withBeside(
                new ResultCollector(other.cellIndex(), other.searchState()).tested());
      }
    } catch (BadInput | ExportUnavailable e) {
      output.note("The sweep beside this one is left out. " + e.getMessage());
    }
    return results;
  }

  /** The figure of each row that has one in this metric, by the row's name. */
  public Map<String, PublishedScore> figures(PublishedTable paper, Plan plan, Metric metric) {
    Map<String, PaperProtocol> protocols = reader.protocols(paper);
    Map<String, PublishedScore> figures = new HashMap<>();
    for (PlannedVariant row : plan.rows()) {
      PublishedTable.Figures stated = paper.table().rows().get(row.name());
      if (stated != null && stated.scores().containsKey(metric.name())) {
        List<String> reasons = reasons(row, stated, Optional.ofNullable(protocols.get(row.name())));
        figures.put(
            row.name(),
            stated.score(
                paper.table().source(),
                Optional.of(String.join(", and ", reasons)).filter(text -> !text.isEmpty()),
                paper.table().p(row.name(), plan.rows().get(0).name(), plan.report().method())));
      }
    }
    return figures;
  }

  private static PublishedScore unlessPartial(
      PublishedScore figure, SweepResults.Variant row, SweepResults sweep) {
    long finished =
        sweep.cells().stream()
            .filter(cell -> cell.finished() && cell.variant().equals(row.name()))
            .count();
    Optional<String> partial =
        Optional.of("only %s of its %s cells are finished".formatted(finished, row.cells()))
            .filter(unused -> finished < row.cells());
    return figure.orCaveat(partial);
  }

  private static List<SweepResults.Quoted> quoted(PublishedTable.Table table, Metric metric) {
    return table.quoted().entrySet().stream()
        .filter(row -> row.getValue().scores().containsKey(metric.name()))
        .map(
            row ->
                new SweepResults.Quoted(
                    row.getKey(),
                    row.getValue().score(table.source(), Optional.empty(), Double.NaN)))
        .toList();
  }

  /** The reasons why the row is not comparable with the published score; empty if it is. */
  private static List<String> reasons(
      PlannedVariant row, PublishedTable.Figures stated, Optional<PaperProtocol> protocol) {
    if (protocol.isEmpty()) {
      return List.of("the paper's spec has no row of this name");
    }
    String recipe = protocol.get().recipe();
    if (stated.recipe().filter(hash -> !hash.equals(recipe)).isPresent()) {
      return List.of("the paper's spec has been edited (this row's recipe is now " + recipe + ")");
    }
    return protocol.get().departures(row);
  }
}
