package org.eegsweep.training.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eegsweep.training.engine.Classifier;

/**
 * A model's predictions and scores on a set of examples.
 *
 * @param probabilities {@code [example][class]}
 * @param predicted the class of each example's largest logit
 * @param loss the mean cross-entropy, with no penalty
 */
public record Evaluation(
    int[] labels,
    float[][] probabilities,
    int[] predicted,
    double loss,
    ConfusionMatrix confusion) {
  /** Scores a model in evaluation mode, {@code batch} examples at a time. */
  public static Evaluation of(Classifier model, Examples examples, int classes, int batch) {
    float[][] probabilities = new float[examples.size()][classes];
    int[] predicted = new int[examples.size()];
    double loss = 0;
    for (int from = 0; from < examples.size(); from += batch) {
      int to = Math.min(examples.size(), from + batch);
      float[] logits = model.logits(examples.signals().subList(from, to));
      for (int i = from; i < to; i++) {
        int at = (i - from) * classes;
        predicted[i] = largest(logits, at, classes);
        double top = logits[at + predicted[i]];
        double sum = 0;
        for (int c = 0; c < classes; c++) {
          sum += StrictMath.exp(logits[at + c] - top);
        }
        for (int c = 0; c < classes; c++) {
          probabilities[i][c] = (float) (StrictMath.exp(logits[at + c] - top) / sum);
        }
        loss += top + StrictMath.log(sum) - logits[at + examples.labels()[i]];
      }
    }
    return new Evaluation(
        examples.labels(),
        probabilities,
        predicted,
        loss / examples.size(),
        ConfusionMatrix.of(examples.labels(), predicted, classes));
  }

  /**
   * Every metric that is defined, by name, starting with {@code accuracy} and {@code loss}. Names
   * are MLflow keys.
   */
  public Map<String, Double> metrics() {
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("accuracy", confusion.accuracy());
    metrics.put("loss", loss);
    metrics.putAll(confusion.metrics());
    double area = RocAuc.of(labels, probabilities);
    if (!Double.isNaN(area)) {
      metrics.put(RocAuc.NAME, area);
    }
    return metrics;
  }

  static int largest(float[] logits, int at, int classes) {
    int best = 0;
    for (int c = 1; c < classes; c++) {
      best = logits[at + c] > logits[at + best] ? c : best;
    }
    return best;
  }
}
