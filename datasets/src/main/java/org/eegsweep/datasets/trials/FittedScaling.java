package org.eegsweep.datasets.trials;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eegsweep.datasets.signal.Moments;
import org.eegsweep.datasets.spec.Standardize;

/**
 * A fitted {@link Standardize}. Store {@code values} beside the weights, and pass them to the
 * constructor to restore the scaling.
 *
 * @param values {@code mean} and {@code deviation}, one for each electrode or for each of its
 *     samples; empty if the method has no fitted parameters
 */
public record FittedScaling(Standardize method, Map<String, float[]> values) {
  private static final String MEAN = "mean";
  private static final String DEVIATION = "deviation";

  /** Fits a method on the training trials only, to prevent leakage. */
  public static FittedScaling fit(
      Standardize method, Preprocessing preprocessing, List<Trial> training) {
    int electrodes = preprocessing.electrodes().size();
    return switch (method) {
      case ELECTRODE -> fit(method, electrodes, training);
      case ELECTRODE_SAMPLE -> fit(method, electrodes * preprocessing.length(), training);
      case WINDOW, BASELINE_MAX, NONE -> new FittedScaling(method, Map.of());
    };
  }

  /** Returns a scaled copy of the trial, or the trial itself if there is no scaling to apply. */
  public Trial apply(Trial trial) {
    if (!isPerExample() && values.isEmpty()) {
      return trial;
    }
    float[] x = trial.inputs().get(0).clone();
    (isPerExample() ? scalerOf(trial) : scaler()).apply(x, 0, x.length, 0, x.length);
    return new Trial(trial.info(), List.of(x));
  }

  /** Whether each example has a scaler of its own: {@link #scalerOf}. */
  public boolean isPerExample() {
    return method == Standardize.WINDOW;
  }

  /** The scaler that all examples share. */
  public Scaler scaler() {
    return values.isEmpty()
        ? Scaler.NONE
        : new Scaler(
            Objects.requireNonNull(values.get(MEAN)),
            Objects.requireNonNull(values.get(DEVIATION)));
  }

  /**
   * The scaler that brings each electrode of this one example to mean 0 and standard deviation 1.
   */
  public static Scaler scalerOf(Trial example) {
    int electrodes = example.inputs().get(0).length / example.info().samples();
    return fit(Standardize.ELECTRODE, electrodes, List.of(example)).scaler();
  }

  /** Fits a mean and a standard deviation for each of {@code parts} equal parts of an example. */
  private static FittedScaling fit(Standardize method, int parts, List<Trial> training) {
    Moments[] moments = Stream.generate(Moments::new).limit(parts).toArray(Moments[]::new);
    for (Trial trial : training) {
      float[] x = trial.inputs().get(0);
      int size = x.length / parts;
      for (int p = 0; p < parts; p++) {
        moments[p].add(x, p * size, (p + 1) * size);
      }
    }
    float[] mean = new float[parts];
    float[] deviation = new float[parts];
    for (int p = 0; p < parts; p++) {
      double spread = Math.sqrt(moments[p].variance());
      mean[p] = (float) moments[p].mean();
      // A flat electrode varies only by rounding noise, which must not be amplified.
      deviation[p] = spread > 1e-10 + 1e-7 * Math.abs(mean[p]) ? (float) spread : 1;
    }
    return new FittedScaling(method, Map.of(MEAN, mean, DEVIATION, deviation));
  }
}
