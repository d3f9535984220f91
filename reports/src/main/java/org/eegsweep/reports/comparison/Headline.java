package org.eegsweep.reports.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.text.Formatting;

/**
 * Summarises the table in a few sentences: which variants are better, which are worse, and which
 * could not be tested.
 */
final class Headline {
  /** The finding about a row. Sentences appear in the order of these constants. */
  private enum Finding {
    BETTER("%s beats %s.", "%s beat %s."),
    WORSE("%s is worse than %s.", "%s are worse than %s."),
    AHEAD_SO_FAR(
        "%s is ahead of %s, but only on the cells that finished.",
        "%s are ahead of %s, but only on the cells that finished."),
    BEHIND_SO_FAR(
        "%s is behind %s, but only on the cells that finished.",
        "%s are behind %s, but only on the cells that finished."),
    BEHIND_UNTESTED(
        "%s is behind %s, which a one-sided test does not examine.",
        "%s are behind %s, which a one-sided test does not examine."),
    MIXED(
        "%s differs from %s by rank, but its mean does not agree.",
        "%s differ from %s by rank, but their means do not agree."),
    UNCLEAR("%s is not shown to differ from %s.", "%s are not shown to differ from %s."),
    ALIKE("%s scores just as %s does.", "%s score just as %s does."),
    UNTESTED("", "");

    private final String one;
    private final String several;

    Finding(String one, String several) {
      this.one = one;
      this.several = several;
    }
  }

  private final ReportMethod method;
  private final String baseline;
  private final Map<Finding, List<VariantSummary>> findings = new EnumMap<>(Finding.class);

  private Headline(ReportMethod method, List<VariantSummary> rows) {
    this.method = method;
    // The generated name of a grid point or of an unnamed row reads badly in a sentence.
    this.baseline =
        rows.get(0).name().matches("(?i)baseline|.*=.*") ? "the baseline" : rows.get(0).name();
    rows.stream()
        .skip(1)
        .sorted(Comparator.comparingDouble(row -> -Math.abs(row.comparison().gain())))
        .forEach(
            row ->
                findings
                    .computeIfAbsent(finding(row.comparison()), unused -> new ArrayList<>())
                    .add(row));
  }

  /** Returns the headline. The first row is the baseline, and there must be at least one more. */
  static String of(ReportMethod method, List<VariantSummary> rows) {
    return new Headline(method, rows).text();
  }

  private Finding finding(Comparison against) {
    return switch (against.verdict()) {
      case BETTER -> against.isProvisional() ? Finding.AHEAD_SO_FAR : Finding.BETTER;
      case WORSE -> against.isProvisional() ? Finding.BEHIND_SO_FAR : Finding.WORSE;
      case MIXED -> Finding.MIXED;
      case UNCLEAR ->
          method.sided() == ReportMethod.Sided.ONE && against.isBehind()
              ? Finding.BEHIND_UNTESTED
              : Finding.UNCLEAR;
      case UNTESTED ->
          against.isNil() && !against.isProvisional() && against.partial().isEmpty()
              ? Finding.ALIKE
              : Finding.UNTESTED;
    };
  }

  private String text() {
    if (findings.keySet().equals(Set.of(Finding.ALIKE))) {
      return "No variant differs from %s.".formatted(baseline);
    } else if (Set.of(Finding.UNCLEAR, Finding.ALIKE).containsAll(findings.keySet())) {
      return "No variant is shown to beat %s.".formatted(baseline);
    }
    List<String> sentences = new ArrayList<>();
    findings.forEach(
        (finding, rows) -> {
          if (finding == Finding.UNTESTED) {
            sentences.addAll(untested(rows));
          } else {
            sentences.add(
                (rows.size() == 1 ? finding.one : finding.several)
                    .formatted(names(rows), baseline));
          }
        });
    return String.join(" ", sentences);
  }

  private List<String> untested(List<VariantSummary> rows) {
    Map<String, List<VariantSummary>> byReason =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.comparison().obstacle().orElseThrow(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (findings.size() == 1
        && byReason.size() == 1
        && rows.stream()
            .noneMatch(row -> row.variant().overlap() instanceof TrialOverlap.Incomparable)) {
      return List.of("No test is possible %s.".formatted(byReason.keySet().iterator().next()));
    }
    return byReason.entrySet().stream()
        .map(
            group ->
                "For %s, no test is possible %s."
                    .formatted(names(group.getValue()), group.getKey()))
        .toList();
  }

  /** Lists the rows' names, each with the caveats that qualify its verdict. */
  private String names(List<VariantSummary> rows) {
    List<String> names = new ArrayList<>();
    for (VariantSummary row : rows) {
      Comparison against = row.comparison();
      List<String> notes = new ArrayList<>();
      if (against.subjects() > 0
          && !Set.of(Finding.BETTER, Finding.UNCLEAR, Finding.ALIKE).contains(finding(against))) {
        notes.add(method.metric().signed(against.difference()) + method.metric().unit());
      }
      against
          .partial()
          .ifPresent(some -> notes.add("on " + Formatting.count(some.shared(), "shared trial")));
      against.basis().lack().ifPresent(notes::add);
      names.add(row.name() + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")"));
    }
    return Formatting.list(names);
  }
}
