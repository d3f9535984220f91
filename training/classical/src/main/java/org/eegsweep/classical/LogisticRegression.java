package org.eegsweep.classical;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Multinomial logistic regression with an L2 penalty on the coefficients, and none on the
 * intercepts.
 */
final class LogisticRegression {
  private LogisticRegression() {}

  /** Returns {@code [classes, features + 1]}: each class's coefficients, and then its intercept. */
  static DMatrixRMaj fit(List<double[]> vectors, ClassicalModel.Training training, double c) {
    int width = vectors.get(0).length + 1;
    // For two classes scikit-learn penalises one vector, the difference of the two here, which
    // doubles the penalty.
    double penalty = (training.classes() == 2 ? 2 : 1) / c / vectors.size();
    double[] best =
        Lbfgs.minimise(
            training.classes() * width,
            (point, gradient) -> {
              double loss =
                  crossEntropy(
                      vectors,
                      training,
                      DMatrixRMaj.wrap(training.classes(), width, point),
                      gradient);
              for (int i = 0; i < point.length; i++) {
                if (i % width < width - 1) {
                  loss += penalty * point[i] * point[i] / 2;
                  gradient[i] += penalty * point[i];
                }
              }
              return loss;
            });
    return DMatrixRMaj.wrap(training.classes(), width, best);
  }

  /** Returns the weighted mean cross-entropy, and adds its gradient to {@code gradient}. */
  private static double crossEntropy(
      List<double[]> vectors,
      ClassicalModel.Training training,
      DMatrixRMaj classifier,
      double[] gradient) {
    double loss = 0;
    for (int i = 0; i < vectors.size(); i++) {
      double[] vector = vectors.get(i);
      int label = training.labels()[i];
      double weight = (double) training.weights()[label] / vectors.size();
      double[] logits = Matrices.affine(classifier, vector);
      double top = DoubleStream.of(logits).max().orElseThrow();
      double normaliser =
          top
              + StrictMath.log(
                  DoubleStream.of(logits).map(logit -> StrictMath.exp(logit - top)).sum());
      loss += weight * (normaliser - logits[label]);
      for (int c = 0; c < logits.length; c++) {
        double slope = weight * (StrictMath.exp(logits[c] - normaliser) - (c == label ? 1 : 0));
        int at = c * classifier.numCols;
        for (int j = 0; j < vector.length; j++) {
          gradient[at + j] += slope * vector[j];
        }
        gradient[at + vector.length] += slope;
      }
    }
    return loss;
  }
}
