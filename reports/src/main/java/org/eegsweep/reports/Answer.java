package org.eegsweep.reports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Which variants beat the baseline, by how much, and how surely. */
public record Answer(String headline, List<String> details) {
  private static final int WINNERS = 3;

  static Answer of(SweepResults sweep, List<Summary> rows) {
    Metric metric = sweep.method().metric();
    Summary baseline = rows.get(0);
    if (baseline.score().values().isEmpty()) {
      return new Answer("The baseline has no %s yet.".formatted(metric.words()), List.of());
    }
    String scores =
        "The baseline%s has %s."
            .formatted(
                baseline.name().equalsIgnoreCase("baseline") ? "" : ", " + baseline.name() + ",",
                metric.inWords(baseline.score().mean()));
    if (rows.size() == 1) {
      return new Answer(scores, List.of("There is no other variant to compare it with."));
    }
    List<Summary> ranked =
        rows.stream()
            .filter(row -> row.comparison().subjects() > 0)
            .sorted(
                Comparator.comparingDouble(
                    row -> -metric.direction() * row.comparison().difference()))
            .toList();
    List<Summary> better = with(Comparison.Verdict.BETTER, ranked);
    List<String> details = new ArrayList<>();
    better.stream().limit(WINNERS).forEach(row -> details.add(line(row, metric)));
    name("Also better", better.stream().skip(WINNERS).toList()).ifPresent(details::add);
    ranked.stream()
        .limit(1)
        .filter(row -> !better.contains(row))
        .filter(row -> metric.direction() * row.comparison().difference() > 1e-12)
        .forEach(
            row -> details.add("Furthest ahead, but it may be chance, is " + line(row, metric)));
    name("Worse than the baseline", with(Comparison.Verdict.WORSE, ranked)).ifPresent(details::add);
    details.add(scores);
    return new Answer(headline(rows, better), details);
  }

  private static String headline(List<Summary> rows, List<Summary> better) {
    // The name of a grid's point, or of a row that was given none, makes a poor sentence.
    String baseline =
        rows.get(0).name().matches("(?i)baseline|.*=.*") ? "the baseline" : rows.get(0).name();
    List<Summary> others = rows.subList(1, rows.size());
    if (better.size() == 1) {
      return "%s beats %s.".formatted(better.get(0).name(), baseline);
    } else if (!better.isEmpty()) {
      return "%s of %s beat %s."
          .formatted(
              Figures.count(better.size()), Figures.count(others.size(), "variant"), baseline);
    } else if (others.stream().allMatch(row -> row.comparison().isNil())) {
      return "No variant differs from %s.".formatted(baseline);
    } else if (with(Comparison.Verdict.UNTESTED, others).size() < others.size()) {
      return "No variant is shown to beat %s.".formatted(baseline);
    }
    Comparison fullest =
        Collections.max(
            others.stream().map(Summary::comparison).toList(),
            Comparator.comparingInt(Comparison::subjects));
    return "No test is possible %s.".formatted(fullest.obstacle().orElseThrow());
  }

  private static List<Summary> with(Comparison.Verdict verdict, List<Summary> rows) {
    return rows.stream().filter(row -> row.comparison().verdict() == verdict).toList();
  }

  private static Optional<String> name(String what, List<Summary> rows) {
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(what + ": " + Figures.list(rows.stream().map(Summary::name).toList()) + ".");
  }

  private static String line(Summary row, Metric metric) {
    Comparison against = row.comparison();
    List<String> evidence = new ArrayList<>();
    if (!Double.isNaN(against.low())) {
      evidence.add("95% interval " + against.interval(metric));
    }
    if (!Double.isNaN(against.holm())) {
      evidence.add("Holm p " + (against.holm() < 0.001 ? "" : "= ") + Figures.p(against.holm()));
    }
    if (against.subjects() > 1) {
      evidence.add("better in %s of %s subjects".formatted(against.wins(), against.subjects()));
    }
    if (!row.complete()) {
      evidence.add("%s of %s cells".formatted(row.finished().size(), row.variant().cells()));
    }
    return row.name()
        + ": "
        + metric.signed(against.difference())
        + metric.unit()
        + (evidence.isEmpty() ? "." : " (" + String.join("; ", evidence) + ").");
  }
}
