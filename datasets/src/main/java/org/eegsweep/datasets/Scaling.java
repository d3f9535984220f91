package org.eegsweep.datasets;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A fitted {@link Standardize}. Store {@code values} beside the weights, and pass them to the
 * constructor to have it back.
 *
 * @param values {@code mean} and {@code deviation}, one for each electrode; nothing for none
 */
public record Scaling(Standardize method, Map<String, float[]> values) {
  private static final String MEAN = "mean";
  private static final String DEVIATION = "deviation";

  /** The scaled trial. The given one is left as it is, and is itself the result for none. */
  public Trial apply(Trial trial) {
    if (method == Standardize.NONE) {
      return trial;
    }
    float[] mean = Objects.requireNonNull(values.get(MEAN));
    float[] deviation = Objects.requireNonNull(values.get(DEVIATION));
    float[] x = trial.inputs().get(0).clone();
    int samples = x.length / mean.length;
    for (int e = 0; e < mean.length; e++) {
      float centre = mean[e];
      float spread = deviation[e];
      for (int i = e * samples; i < (e + 1) * samples; i++) {
        x[i] = (x[i] - centre) / spread;
      }
    }
    return new Trial(trial.info(), List.of(x));
  }

  static Scaling byElectrode(int electrodes, int samples, List<Trial> training) {
    float[] mean = new float[electrodes];
    float[] deviation = new float[electrodes];
    double count = (double) training.size() * samples;
    for (int e = 0; e < electrodes; e++) {
      // Sums are taken about the first value, so that a large offset costs no digits.
      double origin = training.get(0).inputs().get(0)[e * samples];
      double sum = 0;
      double squares = 0;
      for (Trial trial : training) {
        float[] x = trial.inputs().get(0);
        for (int i = e * samples; i < (e + 1) * samples; i++) {
          double d = x[i] - origin;
          sum += d;
          squares += d * d;
        }
      }
      double shift = sum / count;
      double spread = Math.sqrt(Math.max(0, squares / count - shift * shift));
      mean[e] = (float) (origin + shift);
      // A flat electrode varies by rounding alone, which must not be blown up.
      deviation[e] = spread > 1e-10 + 1e-7 * Math.abs(mean[e]) ? (float) spread : 1;
    }
    return new Scaling(Standardize.ELECTRODE, Map.of(MEAN, mean, DEVIATION, deviation));
  }
}
