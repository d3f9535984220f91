package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.ViolinPlot;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Probes;

/** ∂logit/∂α on each test example, by backpropagation (Kuang and Michoski 2022, Fig. 6). */
final class AlphaSlopes implements Analysis {
  private static final Scale SCALE = Scale.linear("∂logit/∂α");

  /** The most logits that have a plot of their own. */
  private static final int LOGITS = 6;

  @Override
  public String name() {
    return "alpha-gradient";
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.text(LAYER),
        Column.real("alpha"),
        KernelAlpha.LEARNED,
        Column.whole("logit"),
        Column.floats("gradients"));
  }

  @Override
  public Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return KernelAlpha.obstacle(graph);
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Node node : KernelAlpha.in(input.graph())) {
      KernelAlpha alpha = KernelAlpha.of(input, node);
      Set<Double> values = new TreeSet<>(KernelAlpha.GRID);
      values.add(alpha.learned());
      try (Model model = input.open(Probes.ofOneLogit(alpha.tail()))) {
        for (double value : values) {
          alpha.set(model, value);
          for (int logit = 0; logit < input.classes(); logit++) {
            Map<String, Object> row = alpha.row(value);
            row.putAll(Map.of("logit", logit, "gradients", slopes(alpha, model, logit)));
            rows.add(row);
          }
        }
      }
    }
    return rows;
  }

  /** Backpropagates one example at a time, since a batch would average the gradients. */
  private static float[] slopes(KernelAlpha alpha, Model model, int logit) {
    float[] slopes = new float[alpha.examples().size()];
    for (int i = 0; i < slopes.length; i++) {
      float[] features = alpha.examples().signals().get(i);
      float[] example = Arrays.copyOf(features, features.length + alpha.input().classes());
      example[features.length + logit] = 1;
      model.learn(Batch.fresh(List.of(example), new int[1]), Noise.OFF);
      slopes[i] = Objects.requireNonNull(model.gradients().get(alpha.name()))[0];
    }
    return slopes;
  }

  @Override
  public Set<String> options() {
    return Set.of(FIRST_TRIALS);
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    return new ReportSection(
        "How the logits depend on α",
        "The distribution of each logit's derivative by α, over %s. A dashed line joins the means.%s"
            .formatted(KernelAlpha.examples(settings), VariantMeasurements.omission(groups)),
        VariantMeasurements.drawn(groups)
            .flatMap(
                group ->
                    Stream.concat(
                        IntStream.range(0, Math.min(LOGITS, group.first().classes().size()))
                            .mapToObj(logit -> alongAlpha(group, logit)),
                        Stream.of(atLearned(group))))
            .toList());
  }

  private static Plot alongAlpha(VariantMeasurements group, int logit) {
    CellMeasurements sheet = group.first();
    return new ViolinPlot(
        group.titleOfFirst() + ", logit of " + sheet.classes().get(logit),
        "α",
        SCALE,
        sheet
            .where(
                row -> row.whole("logit") == logit && KernelAlpha.GRID.contains(row.real("alpha")))
            .map(row -> violin(Formatting.plain(row.real("alpha")), row))
            .toList(),
        ViolinPlot.Means.JOINED);
  }

  private static Plot atLearned(VariantMeasurements group) {
    CellMeasurements sheet = group.first();
    List<MeasurementRow> rows = sheet.where(row -> row.is(KernelAlpha.LEARNED.name())).toList();
    return new ViolinPlot(
        String.format(
            Locale.ROOT, "%s: at the learned α = %.3g", group.name(), rows.get(0).real("alpha")),
        "Logit",
        SCALE,
        rows.stream().map(row -> violin(sheet.classes().get(row.whole("logit")), row)).toList(),
        ViolinPlot.Means.APART);
  }

  private static ViolinPlot.Violin violin(String name, MeasurementRow row) {
    return new ViolinPlot.Violin(
        name, SeriesStyle.of(row.whole("logit") + 1), row.reals("gradients"));
  }
}
