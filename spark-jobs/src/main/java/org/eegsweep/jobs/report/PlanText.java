package org.eegsweep.jobs.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.OptionalSteps;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.plan.CostEstimate;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.plan.PlannedModel;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.search.Search;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.program.Route;

/** Describes a plan in the words of the {@code plan} command. */
public final class PlanText {
  private PlanText() {}

  /**
   * Describes one sweep.
   *
   * @param written the plan of the spec's own variants
   * @param whole the same, or for a search a plan as large as the search will be
   * @param engine the user's choice
   */
  public static String of(Plan written, Plan whole, Optional<Search> search, String engine) {
    List<String> lines = new ArrayList<>();
    whole.datasets().stream()
        .flatMap(dataset -> dataset.absence().stream())
        .distinct()
        .forEach(
            why ->
                lines.add(
                    why
                        + ". This plan is from its nominal subjects and trials; run needs the files."));
    whole.variantDatasets().stream().map(PlanText::describe).distinct().forEach(lines::add);
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("variant", "parameters", "folds", "seeds", "cells")));
    for (PlannedVariant row : written.rows()) {
      table.add(
          Stream.of(
                  row.name(), row.parameters(), row.folds().size(), row.seeds().size(), row.size())
              .map(String::valueOf)
              .toList());
    }
    if (!written.programs().isEmpty()) {
      table.set(0, with(table.get(0), "engine"));
      for (int i = 1; i < table.size(); i++) {
        table.set(i, with(table.get(i), engine(written.rows().get(i - 1).network(), engine)));
      }
    }
    lines.add("\n" + Formatting.columns(table));
    whole.programs().stream()
        .flatMap(program -> program.whyTorch(engine).stream())
        .distinct()
        .forEach(lines::add);
    search.ifPresent(found -> lines.add(describe(found, whole)));
    long variants = whole.variants().stream().map(PlannedVariant::name).distinct().count();
    int controls = whole.rows().size() - whole.variants().size();
    lines.add(
        "\n%s cells in %s, %s"
            .formatted(
                whole.size(),
                Formatting.plainCount(variants, "variant")
                    + (controls > 0 ? " and " + Formatting.plainCount(controls, "control") : ""),
                cost(List.of(whole))));
    return String.join("\n", lines);
  }

  /** The last line for a folder of sweeps. */
  public static String total(List<Plan> plans) {
    long cells = CostEstimate.of(plans).cells();
    long shared = plans.stream().mapToLong(Plan::size).sum() - cells;
    return "%s cells in %s sweeps, %s%s"
        .formatted(
            cells,
            plans.size(),
            cost(plans),
            shared > 0 ? "; " + shared + " more are the same as one of these" : "");
  }

  /** The engine that trains a model on a CPU where BigDL loads. */
  private static String engine(PlannedModel model, String chosen) {
    String name =
        model
            .program()
            .map(program -> program.routes(chosen).get(0))
            .orElse(Route.GRAPH)
            .engine(chosen)
            .toLowerCase(Locale.ROOT);
    return model.isClassical() ? "none" : name.equals(Engines.AUTO) ? Engines.BIGDL : name;
  }

  private static List<String> with(List<String> row, String last) {
    return Stream.concat(row.stream(), Stream.of(last)).toList();
  }

  private static String cost(List<Plan> plans) {
    return "about %s core-hours%s"
        .formatted(
            new BigDecimal(CostEstimate.of(plans).coreHours())
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString(),
            plans.stream()
                    .flatMap(plan -> plan.datasets().stream())
                    .anyMatch(dataset -> dataset.absence().isPresent())
                ? ", on nominal data"
                : "");
  }

  private static String describe(Search search, Plan foreseen) {
    Map<Integer, Long> rounds =
        foreseen.rows().stream()
            .filter(row -> !row.stage().tests())
            .collect(
                Collectors.groupingBy(
                    row -> row.stage().behind().size(), TreeMap::new, Collectors.counting()));
    return "\nSearch (%s) of %s: %s trials, and then the winner"
        .formatted(
            search.spec().type().name().toLowerCase(Locale.ROOT),
            String.join(", ", search.paths()),
            rounds.values().stream().map(String::valueOf).collect(Collectors.joining(", then ")));
  }

  private static String describe(PlannedData dataset) {
    DataSurvey survey = dataset.survey();
    Preprocessing preprocessing = survey.preprocessing();
    int trials = (int) survey.trials().stream().filter(info -> info.position() == 0).count();
    OptionalSteps extras = preprocessing.extras();
    return "%s: %s, %s%s, %s at %s Hz, %s each%s; classes %s"
        .formatted(
            survey.synthetic()
                ? "Synthetic data"
                : dataset.absence().isPresent() ? "Nominal data" : "Data",
            Formatting.plainCount(survey.subjects().size(), "subject"),
            Formatting.plainCount(trials, "trial"),
            extras.length() > 0
                ? " in " + Formatting.plainCount(survey.trials().size(), "window")
                : "",
            Formatting.plainCount(preprocessing.electrodes().size(), "electrode"),
            BigDecimal.valueOf(preprocessing.rate()).stripTrailingZeros().toPlainString(),
            Formatting.plainCount(preprocessing.length(), "sample"),
            extras.features() == Features.ENTROPY_MAPS ? ", as entropy maps" : "",
            String.join(", ", preprocessing.classes()));
  }
}
