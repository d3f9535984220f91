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
import org.eegsweep.datasets.Extras;
import org.eegsweep.datasets.Features;
import org.eegsweep.datasets.Preprocessing;
import org.eegsweep.datasets.Survey;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Row;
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
    SweepOptions.Sweep sweep = options.check(terminal);
    Plan plan = sweep.search().isPresent() ? sweep.search().get().foresee() : sweep.plan();
    plan.datasets().stream()
        .map(dataset -> describe(dataset.survey()))
        .distinct()
        .forEach(terminal::result);
    terminal.result("");
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("variant", "parameters", "folds", "seeds", "cells")));
    for (Row row : sweep.plan().rows()) {
      table.add(
          Stream.of(
                  row.name(), row.parameters(), row.folds().size(), row.seeds().size(), row.size())
              .map(String::valueOf)
              .toList());
    }
    terminal.columns(table);
    sweep.search().ifPresent(search -> terminal.result(describe(search, plan)));
    terminal.result(
        "\n%s cells in %s, about %s core-hours"
            .formatted(
                plan.size(),
                Terminal.count(plan.rows().stream().map(Row::name).distinct().count(), "variant"),
                new BigDecimal(plan.coreHours())
                    .round(new MathContext(2))
                    .stripTrailingZeros()
                    .toPlainString()));
    return 0;
  }

  private static String describe(Search search, Plan foreseen) {
    Map<Integer, Long> rounds =
        foreseen.rows().stream()
            .filter(row -> !row.course().tests())
            .collect(
                Collectors.groupingBy(
                    row -> row.course().behind().size(), TreeMap::new, Collectors.counting()));
    return "\nSearch (%s) of %s: %s trials, and then the winner"
        .formatted(
            search.spec().type().name().toLowerCase(Locale.ROOT),
            String.join(", ", search.paths()),
            rounds.values().stream().map(String::valueOf).collect(Collectors.joining(", then ")));
  }

  private static String describe(Survey survey) {
    Preprocessing preprocessing = survey.preprocessing();
    int trials = (int) survey.trials().stream().filter(info -> info.position() == 0).count();
    Extras extras = preprocessing.extras();
    return "%s: %s, %s%s, %s at %s Hz, %s each%s; classes %s"
        .formatted(
            survey.synthetic() ? "Synthetic data" : "Data",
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
