package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.OptionalSteps;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.plan.CostEstimate;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.search.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "plan", description = "Checks a spec against its data, and lists its variants.")
final class PlanCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  private final Terminal terminal;

  PlanCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<SweepOptions.Sweep> sweeps = options.checkAll(PlanningMode.FILES_OR_NOMINAL, terminal);
    List<Plan> plans = new ArrayList<>();
    for (SweepOptions.Sweep sweep : sweeps) {
      sweep.introduce(sweeps, terminal);
      plans.add(show(sweep));
    }
    if (sweeps.size() > 1) {
      long cells = CostEstimate.of(plans).cells();
      long shared = plans.stream().mapToLong(Plan::size).sum() - cells;
      terminal.result(
          "\n%s cells in %s sweeps, %s%s"
              .formatted(
                  cells,
                  sweeps.size(),
                  cost(plans),
                  shared > 0 ? "; " + shared + " more are the same as one of these" : ""));
    }
    return 0;
  }

  /** Gives the plan, as large as a search will make it. */
  private Plan show(SweepOptions.Sweep sweep) throws IOException {
    Plan plan = sweep.search().isPresent() ? sweep.search().get().foresee() : sweep.plan();
    plan.datasets().stream()
        .flatMap(dataset -> dataset.absence().stream())
        .distinct()
        .forEach(
            why ->
                terminal.result(
                    why
                        + ". This plan is from its nominal subjects and trials; run needs the files."));
    plan.datasets().stream().map(PlanCommand::describe).distinct().forEach(terminal::result);
    terminal.result("");
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("variant", "parameters", "folds", "seeds", "cells")));
    for (PlannedVariant row : sweep.plan().rows()) {
      table.add(
          Stream.of(
                  row.name(), row.parameters(), row.folds().size(), row.seeds().size(), row.size())
              .map(String::valueOf)
              .toList());
    }
    terminal.columns(table);
    sweep.search().ifPresent(search -> terminal.result(describe(search, plan)));
    long variants = plan.rows().stream().map(PlannedVariant::name).distinct().count();
    terminal.result(
        "\n%s cells in %s, %s"
            .formatted(plan.size(), Terminal.count(variants, "variant"), cost(List.of(plan))));
    return plan;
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
            Terminal.count(survey.subjects().size(), "subject"),
            Terminal.count(trials, "trial"),
            extras.length() > 0 ? " in " + Terminal.count(survey.trials().size(), "window") : "",
            Terminal.count(preprocessing.electrodes().size(), "electrode"),
            BigDecimal.valueOf(preprocessing.rate()).stripTrailingZeros().toPlainString(),
            Terminal.count(preprocessing.length(), "sample"),
            extras.features() == Features.ENTROPY_MAPS ? ", as entropy maps" : "",
            String.join(", ", preprocessing.classes()));
  }
}
