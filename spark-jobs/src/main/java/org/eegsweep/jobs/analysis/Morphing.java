package org.eegsweep.jobs.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;

/**
 * How far each class's example can be morphed towards another class's before that class leads
 * (Kuang et al. 2022, Fig. 5).
 */
final class Morphing implements Analysis {
  /** The paper's Sᵢ: the sum of a class's first crossings. */
  static final String FIRST_SCORE = "first_score";

  /** The deviation of the Sᵢ over the classes, with divisor n. */
  static final String DEVIATION = "first_score_deviation";

  @Override
  public String name() {
    return "morphing";
  }

  @Override
  public boolean readsLayers() {
    return false;
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.whole("class"),
        Column.floats("crossings"),
        Column.floats("first_crossings"),
        Column.real("score"),
        Column.real("share"),
        Column.real("share_deviation"),
        Column.real(FIRST_SCORE),
        Column.real(DEVIATION));
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    if (input.morphs().isEmpty()) {
      return List.of();
    }
    int classes = input.classes();
    double[][] crossings = new double[classes][classes];
    double[][] firsts = new double[classes][classes];
    for (MorphPath there : input.morphs()) {
      for (MorphPath morph : List.of(there, there.reversed())) {
        crossings[morph.from().label()][morph.to().label()] = morph.crossing();
        firsts[morph.from().label()][morph.to().label()] = morph.firstCrossing();
      }
    }
    double[] scores = Stream.of(crossings).mapToDouble(row -> DoubleStream.of(row).sum()).toArray();
    double[] shares = Vectors.times(scores, 1 / DoubleStream.of(scores).sum());
    return completed(
        IntStream.range(0, classes)
            .mapToObj(
                c ->
                    Map.<String, Object>of(
                        "class",
                        c,
                        "crossings",
                        Vectors.narrow(crossings[c]),
                        "first_crossings",
                        Vectors.narrow(firsts[c]),
                        "score",
                        scores[c],
                        "share",
                        shares[c],
                        "share_deviation",
                        Vectors.deviation(shares)))
            .toList());
  }

  @Override
  public List<Map<String, Object>> completed(List<Map<String, Object>> rows) {
    double[] scores =
        rows.stream()
            .mapToDouble(
                row -> DoubleStream.of(new MeasurementRow(row).reals("first_crossings")).sum())
            .toArray();
    return IntStream.range(0, scores.length)
        .mapToObj(
            c -> {
              Map<String, Object> row = new HashMap<>(rows.get(c));
              row.putAll(Map.of(FIRST_SCORE, scores[c], DEVIATION, Vectors.deviation(scores)));
              return row;
            })
        .toList();
  }

  @Override
  public Set<String> options() {
    return Set.of(ENDS);
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    return MorphingSection.of(groups, settings);
  }
}
