package org.eegsweep.jobs.plan;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.eegsweep.reports.text.Formatting;

/**
 * Words the findings about some rows: each once, with the rows' names unless all of them have it.
 */
public final class Caveats {
  private Caveats() {}

  public static List<String> leaks(
      List<PlannedVariant> rows, Function<PlannedVariant, List<String>> findings) {
    return worded(
        rows,
        findings,
        (finding, names) ->
            "The split leaks" + (names.isEmpty() ? "" : " in " + names) + ": " + finding);
  }

  public static List<String> warnings(
      List<PlannedVariant> rows, Function<PlannedVariant, List<String>> findings) {
    return worded(
        rows,
        findings,
        (finding, names) -> finding + (names.isEmpty() ? "" : " (In " + names + ".)"));
  }

  private static List<String> worded(
      List<PlannedVariant> rows,
      Function<PlannedVariant, List<String>> findings,
      BinaryOperator<String> wording) {
    Map<String, Set<String>> names = new LinkedHashMap<>();
    rows.forEach(
        row ->
            findings
                .apply(row)
                .forEach(
                    finding ->
                        names
                            .computeIfAbsent(finding, unused -> new LinkedHashSet<>())
                            .add(row.name())));
    long all = rows.stream().map(PlannedVariant::name).distinct().count();
    return names.entrySet().stream()
        .map(
            each ->
                wording.apply(
                    each.getKey(),
                    each.getValue().size() == all
                        ? ""
                        : Formatting.list(List.copyOf(each.getValue()))))
        .toList();
  }
}
