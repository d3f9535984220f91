package org.eegsweep.jobs.search;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.spec.SpecValues;

/**
 * Writes a search's winner as a standalone spec. Running that spec reuses the winner's trained
 * cells.
 */
public final class WinnerSpec {
  private WinnerSpec() {}

  /**
   * Returns the spec as YAML. If outer folds chose different winners, each winner is a variant, the
   * most frequent first.
   */
  public static String of(SearchState searchState) {
    Origin origin = new Origin(SearchState.WINNER, 0);
    Map<List<String>, List<Map.Entry<OuterFold, SearchTrial>>> alike =
        searchState.winners().entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    e -> e.getValue().row().identity(), LinkedHashMap::new, Collectors.toList()));
    List<List<Map.Entry<OuterFold, SearchTrial>>> choices =
        alike.values().stream().sorted(Comparator.comparingInt(outers -> -outers.size())).toList();
    PlannedVariant base =
        choices.size() == 1
            ? choices.get(0).get(0).getValue().row()
            : searchState.plan().rows().get(0);
    Map<String, Value> spec = new LinkedHashMap<>();
    spec.put("name", new Value.Scalar(searchState.plan().name() + "-winner", origin));
    Map<String, Value> sections = base.choices().entries();
    List.of("data", "split", "model", "training").forEach(key -> spec.put(key, sections.get(key)));
    spec.put("seeds", Yaml.parse(base.seeds().toString(), "seeds"));
    if (choices.size() == 1) {
      return SpecValues.yaml(new Value.Section(spec, origin));
    }
    Map<String, Value> variants = new LinkedHashMap<>();
    for (List<Map.Entry<OuterFold, SearchTrial>> choice : choices) {
      Map<String, Value> changes = new LinkedHashMap<>();
      choice
          .get(0)
          .getValue()
          .point()
          .forEach(change -> changes.put(change.dotted(), change.value()));
      // Otherwise split.at would be read in samples of the first variant.
      SpecValues.at(choice.get(0).getValue().row().choices(), "split.at")
          .ifPresent(at -> changes.put("split.at", at));
      variants.put(
          choice.stream()
              .map(e -> e.getKey().name())
              .collect(Collectors.joining(", ", "choice of fold ", "")),
          new Value.Section(changes, origin));
    }
    spec.put("variants", new Value.Section(variants, origin));
    return "# Each outer fold made its own choice. Scoring one of them on the other folds is no honest\n"
        + "# estimate, since it was chosen on their test data.\n"
        + SpecValues.yaml(new Value.Section(spec, origin));
  }
}
