package org.eegsweep.classical;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.Default;
import org.eegsweep.zoo.graph.Shape;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Predicts the class whose Riemannian mean is nearest. A logit is the negated squared distance. */
public record Mdm(@Default("false") boolean erp) implements ClassicalModel {
  /** The whitener of each class's mean, one below the other. */
  private static final String WHITENERS = "whiteners";

  @Override
  public boolean weighsClasses() {
    return false;
  }

  @Override
  public Map<String, Shape> shapes(int size, int classes) {
    return Map.of(WHITENERS, Shape.of(classes * size, size));
  }

  @Override
  public Map<String, DMatrixRMaj> fit(Training training) {
    return Map.of(
        WHITENERS,
        CommonOps_DDRM.concatRowsMulti(
            IntStream.range(0, training.classes())
                .mapToObj(label -> RiemannianMean.whitener(training.of(label)))
                .toArray(DMatrixRMaj[]::new)));
  }

  @Override
  public Function<DMatrixRMaj, double[]> logits(Function<String, DMatrixRMaj> fitted) {
    DMatrixRMaj all = fitted.apply(WHITENERS);
    int size = all.numCols;
    List<DMatrixRMaj> whiteners =
        IntStream.range(0, all.numRows / size)
            .mapToObj(
                label -> CommonOps_DDRM.extract(all, label * size, (label + 1) * size, 0, size))
            .toList();
    return covariance ->
        whiteners.stream()
            .mapToDouble(whitener -> -squaredDistance(whitener, covariance))
            .toArray();
  }

  private static double squaredDistance(DMatrixRMaj whitener, DMatrixRMaj covariance) {
    return DoubleStream.of(Eigen.values(Matrices.congruence(whitener, covariance)))
        .map(Eigen::log)
        .map(log -> log * log)
        .sum();
  }
}
