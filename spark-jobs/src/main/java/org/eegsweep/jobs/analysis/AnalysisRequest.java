package org.eegsweep.jobs.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.spec.AnalysisSpec;

/** An analysis under a name, with its settings. The name is that of its table. */
public record AnalysisRequest(String name, Analysis analysis, AnalysisSpec settings) {
  /** An analysis of all cells with the default settings, as {@code analyze} makes it. */
  public static AnalysisRequest of(Analysis analysis) {
    return new AnalysisRequest(analysis.name(), analysis, AnalysisSpec.DEFAULT);
  }

  /** Checks an entry of a spec. */
  public static AnalysisRequest of(AnalysisSpec.Entry entry) {
    AnalysisSpec settings = entry.settings();
    try {
      Analysis analysis = Analyses.named(settings.type().orElse(entry.name()));
      if (Analyses.ALL.stream()
          .anyMatch(
              other ->
                  other.name().equals(entry.name()) && !other.name().equals(analysis.name()))) {
        throw new BadInput(
            "Cannot name an analysis of type %s \"%s\", which is another type. Rename it."
                .formatted(analysis.name(), entry.name()));
      }
      Map<String, Boolean> changed =
          new TreeMap<>(
              Map.of(
                  Analysis.FIRST_TRIALS,
                  settings.firstTrials().isPresent(),
                  Analysis.FILTER,
                  settings.filter() != AnalysisSpec.Filter.FIR,
                  Analysis.ENDS,
                  settings.ends() != AnalysisSpec.Ends.OWN));
      changed.forEach(
          (key, isSet) -> {
            if (isSet && !analysis.options().contains(key)) {
              throw new BadInput(
                  "Cannot use %s with %s. Remove it.".formatted(key, analysis.name()));
            }
          });
      return new AnalysisRequest(entry.name(), analysis, settings);
    } catch (BadInput e) {
      throw e.at(entry.origin());
    }
  }

  /**
   * The requests that {@code analyze} makes for these names, or for none: the spec's own, and every
   * other analysis.
   */
  public static List<AnalysisRequest> select(List<AnalysisRequest> own, List<String> names) {
    Map<String, AnalysisRequest> all = new LinkedHashMap<>();
    Stream.concat(Analyses.ALL.stream().map(AnalysisRequest::of), own.stream())
        .forEach(request -> all.put(request.name(), request));
    return all.values().stream()
        .filter(
            request ->
                names.isEmpty()
                    || names.stream()
                        .anyMatch(name -> request.name().equalsIgnoreCase(name.strip())))
        .toList();
  }
}
