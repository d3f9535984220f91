package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.training.loop.ConfusionMatrix;
import org.eegsweep.training.loop.Evaluation;

/**
 * A row of a cell's predictions: one example, or one crop of it.
 *
 * @param trial as in {@link TrialInfo}
 * @param probabilities for each class
 */
public record Prediction(Cue cue, int trial, int label, int predicted, float[] probabilities) {
  /**
   * Identifies a trial in the same way for every variant: by its recording and cue time.
   *
   * @param onset in seconds from the start of its recording
   */
  public record Cue(RecordingId place, double onset) {
    public static Cue of(TrialInfo info) {
      return new Cue(info.place(), info.onset());
    }
  }

  /** Reads {@link CellStore#PREDICTIONS} or {@link CellStore#VALIDATION}. */
  public static List<Prediction> read(Location file) throws IOException {
    List<Prediction> predictions = new ArrayList<>();
    ParquetRows.stream(file, column -> !column.equals("cell"), row -> predictions.add(of(row)));
    return predictions;
  }

  /** The metrics that are defined on these predictions, by name; none if there is no prediction. */
  public static Map<String, Double> metrics(List<Prediction> predictions) {
    if (predictions.isEmpty()) {
      return Map.of();
    }
    int[] labels = predictions.stream().mapToInt(Prediction::label).toArray();
    int[] predicted = predictions.stream().mapToInt(Prediction::predicted).toArray();
    float[][] probabilities =
        predictions.stream().map(Prediction::probabilities).toArray(float[][]::new);
    return new Evaluation(
            labels,
            probabilities,
            predicted,
            predictions.stream().mapToDouble(Prediction::loss).average().orElseThrow(),
            ConfusionMatrix.of(labels, predicted, probabilities[0].length))
        .metrics();
  }

  /** The cross-entropy. A probability that has underflowed counts as the smallest float. */
  public double loss() {
    return -StrictMath.log(Math.max(Float.MIN_VALUE, probabilities[label]));
  }

  private static Prediction of(Map<String, Object> row) {
    Function<String, Object> value = name -> Objects.requireNonNull(row.get(name), name);
    RecordingId place =
        new RecordingId(
            (String) value.apply("subject"),
            (String) value.apply("session"),
            (String) value.apply("run"));
    int label = ((Number) value.apply("label")).intValue();
    return new Prediction(
        new Cue(place, ((Number) value.apply("onset")).doubleValue()),
        ((Number) value.apply("trial")).intValue(),
        label,
        ((Number) value.apply("predicted")).intValue(),
        (float[]) value.apply("probabilities"));
  }
}
