package org.eegsweep.training.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The confusion matrix, {@code [true class][predicted class]}, and the metrics derived from it. */
public record ConfusionMatrix(int[][] counts) {
  public static ConfusionMatrix of(int[] labels, int[] predicted, int classes) {
    int[][] counts = new int[classes][classes];
    for (int i = 0; i < labels.length; i++) {
      counts[labels[i]][predicted[i]]++;
    }
    return new ConfusionMatrix(counts);
  }

  public double accuracy() {
    return classes().mapToDouble(c -> counts[c][c]).sum() / total();
  }

  /** The mean recall of the classes that occur. */
  public double balancedAccuracy() {
    return present().mapToDouble(c -> counts[c][c] / support(c)).average().orElseThrow();
  }

  /** Cohen's kappa; NaN if only one class occurs and only that class is predicted. */
  public double kappa() {
    double chance =
        classes().mapToDouble(c -> support(c) * predicted(c)).sum() / (total() * total());
    return (accuracy() - chance) / (1 - chance);
  }

  /** The F1 score, weighted by each class's support. */
  public double f1() {
    return weighted(c -> 2 * counts[c][c] / (support(c) + predicted(c)));
  }

  /** The precision, weighted by each class's support. A class that is never predicted has 0. */
  public double precision() {
    return weighted(c -> counts[c][c] / Math.max(1, predicted(c)));
  }

  /** The specificity, weighted by each class's support; NaN if only one class occurs. */
  public double specificity() {
    return weighted(c -> 1 - (predicted(c) - counts[c][c]) / (total() - support(c)));
  }

  /** The metrics that are defined, by name. */
  public Map<String, Double> metrics() {
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("accuracy", accuracy());
    metrics.put("balanced_accuracy", balancedAccuracy());
    metrics.put("kappa", kappa());
    metrics.put("f1_weighted", f1());
    metrics.put("specificity_weighted", specificity());
    metrics.put("precision_weighted", precision());
    metrics.values().removeIf(value -> !Double.isFinite(value));
    return metrics;
  }

  private double weighted(IntToDoubleFunction byClass) {
    return present().mapToDouble(c -> support(c) * byClass.applyAsDouble(c)).sum() / total();
  }

  private double predicted(int label) {
    return classes().map(c -> counts[c][label]).sum();
  }

  private IntStream present() {
    return classes().filter(c -> support(c) > 0);
  }

  private IntStream classes() {
    return IntStream.range(0, counts.length);
  }

  private double support(int label) {
    return IntStream.of(counts[label]).sum();
  }

  private double total() {
    return classes().mapToDouble(this::support).sum();
  }
}
