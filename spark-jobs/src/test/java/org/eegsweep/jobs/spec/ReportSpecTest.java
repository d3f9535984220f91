package org.eegsweep.jobs.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.stats.Chance;
import org.eegsweep.training.loop.ConfusionMatrix;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.Monitor;
import org.junit.jupiter.api.Test;

class ReportSpecTest {
  @Test
  void theDefaultIsATwoSidedTTestOfAccuracy() {
    assertThat(method("name: x")).isEqualTo(ReportMethod.USUAL);
  }

  @Test
  void eachSettingReachesTheMethod() {
    assertThat(
            method(
                "report: {metric: [f1_weighted, accuracy], test: wilcoxon, sided: one, deviation: seeds}"))
        .isEqualTo(
            new ReportMethod(
                List.of(new Metric("f1_weighted"), Metric.ACCURACY),
                ReportMethod.Test.WILCOXON,
                ReportMethod.Sided.ONE,
                ReportMethod.Deviation.SEEDS));
  }

  @Test
  void aMetricThatNoCellStoresIsRefused() {
    assertThatThrownBy(() -> method("report: {metric: acuracy}"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("Cannot report the metric \"acuracy\". Did you mean \"accuracy\"?");
  }

  @Test
  void everyStoredMetricCanBeReported() {
    int[] labels = {0, 1};
    Evaluation score =
        new Evaluation(
            labels,
            new float[][] {{1, 0}, {0, 1}},
            labels,
            1,
            ConfusionMatrix.of(labels, labels, 2));
    assertThat(score.metrics()).containsOnlyKeys(Metric.NAMES);
  }

  @Test
  void everyMetricCanBeMonitoredAndHasAChanceLevel() {
    assertThat(Monitor.values())
        .extracting(Monitor::metric)
        .containsExactlyInAnyOrderElementsOf(Metric.NAMES);
    assertThat(Metric.NAMES)
        .allSatisfy(name -> assertThat(Chance.of(new long[] {1, 3}).level(name)).isFinite());
  }

  private static ReportMethod method(String spec) {
    return ReportSpec.of((Value.Section) Yaml.parse(spec, "spec.yaml")).method();
  }
}
