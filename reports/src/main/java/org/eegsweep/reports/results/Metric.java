package org.eegsweep.reports.results;

import java.util.List;
import java.util.Set;
import org.eegsweep.reports.stats.GroupMeans;
import org.eegsweep.reports.text.Formatting;

/**
 * A test metric, identified by the name under which cells store it, and its formatting for reports.
 */
public record Metric(String name) {
  public static final Metric ACCURACY = new Metric("accuracy");
  public static final Metric BALANCED_ACCURACY = new Metric("balanced_accuracy");
  public static final Metric ROC_AUC = new Metric("roc_auc");

  /** The names of all metrics that a cell stores. */
  public static final List<String> NAMES =
      List.of(
          "accuracy",
          "balanced_accuracy",
          "kappa",
          "f1_weighted",
          "specificity_weighted",
          "loss",
          "roc_auc",
          "precision_weighted");

  /** The cell's value, or NaN. */
  public double of(CellResult cell) {
    return switch (name) {
      case "accuracy" -> cell.accuracy();
      case "loss" -> cell.loss();
      default -> cell.metrics().getOrDefault(name, Double.NaN);
    };
  }

  /** 1 if higher is better, and otherwise −1. */
  public int direction() {
    return name.equals("loss") ? -1 : 1;
  }

  /** The metric's name for use in a sentence. */
  public String words() {
    return switch (name) {
      case "f1_weighted" -> "weighted F1";
      case "specificity_weighted" -> "weighted specificity";
      case "precision_weighted" -> "weighted precision";
      case "roc_auc" -> "ROC AUC";
      default -> name.replace('_', ' ');
    };
  }

  /** The label for a column or an axis, with the unit. */
  public String heading() {
    return Formatting.capital(label());
  }

  /** The name with the unit. */
  public String label() {
    return words() + (isShare() ? " (%)" : "");
  }

  /** Converts a stored value to the unit of {@link #heading}. */
  public double shown(double value) {
    return isShare() ? 100 * value : value;
  }

  public String text(double value) {
    return Formatting.fixed(shown(value), isShare() ? 2 : 3);
  }

  public String text(GroupMeans figure) {
    return text(figure.mean(), figure.deviation());
  }

  public String text(PublishedScore.Estimate published) {
    return text(published.mean(), published.std());
  }

  /** The mean as a phrase, such as "a mean accuracy of 75.00%". */
  public String inWords(double mean) {
    return "a mean " + words() + " of " + withUnit(mean);
  }

  /** A score for a sentence, such as "75.00%". */
  public String withUnit(double value) {
    return text(value) + (isShare() ? "%" : "");
  }

  /** The mean, ± the standard deviation if there is one. */
  public String text(double mean, double deviation) {
    return text(mean) + (Double.isNaN(deviation) ? "" : " ± " + text(deviation));
  }

  /** Formats a difference, with its sign unless it rounds to zero. */
  public String signed(double difference) {
    String size = text(Math.abs(difference));
    return size.matches("[-0.]+") ? size : (difference < 0 ? "-" : "+") + size;
  }

  /** The unit that follows a difference in a sentence. */
  public String unit() {
    return isShare() ? " points" : "";
  }

  /** Whether the metric is shown in per cent. */
  public boolean isShare() {
    return !Set.of("loss", "kappa", "roc_auc").contains(name);
  }
}
