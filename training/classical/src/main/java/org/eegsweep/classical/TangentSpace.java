package org.eegsweep.classical;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.graph.Shape;
import org.ejml.data.DMatrixRMaj;

/**
 * Maps each covariance to the tangent space at the Riemannian mean, and classifies it by logistic
 * regression.
 *
 * @param c the inverse strength of the L2 penalty, as in scikit-learn
 */
public record TangentSpace(@Default("false") boolean erp, @Default("1") @Range(above = 0) double c)
    implements ClassicalModel {
  private static final String WHITENER = "whitener";
  private static final String CLASSIFIER = "classifier";

  @Override
  public boolean weighsClasses() {
    return true;
  }

  @Override
  public Map<String, Shape> shapes(int size, int classes) {
    return Map.of(
        WHITENER, Shape.of(size, size), CLASSIFIER, Shape.of(classes, size * (size + 1) / 2 + 1));
  }

  @Override
  public Map<String, DMatrixRMaj> fit(Training training) {
    DMatrixRMaj whitener = RiemannianMean.whitener(training.covariances());
    List<double[]> vectors =
        training.covariances().stream().map(each -> vector(whitener, each)).toList();
    return Map.of(WHITENER, whitener, CLASSIFIER, LogisticRegression.fit(vectors, training, c));
  }

  @Override
  public Function<DMatrixRMaj, double[]> logits(Function<String, DMatrixRMaj> fitted) {
    DMatrixRMaj whitener = fitted.apply(WHITENER);
    DMatrixRMaj classifier = fitted.apply(CLASSIFIER);
    return covariance -> Matrices.affine(classifier, vector(whitener, covariance));
  }

  /**
   * The upper triangle of the whitened matrix's logarithm, scaled so that its length is the
   * Riemannian distance.
   */
  private static double[] vector(DMatrixRMaj whitener, DMatrixRMaj covariance) {
    DMatrixRMaj log = Eigen.of(Matrices.congruence(whitener, covariance)).log();
    int size = log.numRows;
    double[] vector = new double[size * (size + 1) / 2];
    int at = 0;
    for (int row = 0; row < size; row++) {
      for (int column = row; column < size; column++) {
        vector[at++] = log.get(row, column) * (row == column ? 1 : Math.sqrt(2));
      }
    }
    return vector;
  }
}
