package org.eegsweep.classical;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.graph.Shape;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Common spatial patterns, the logarithm of each pattern's power, and linear discriminant analysis.
 *
 * @param filters the number of spatial filters; at most as many as a covariance has rows are used
 */
public record CspLda(
    @Default("false") boolean erp, @Default("6") @Range(min = 1, max = 1000) int filters)
    implements ClassicalModel {
  private static final String FILTERS = "filters";
  private static final String CLASSIFIER = "classifier";

  @Override
  public boolean weighsClasses() {
    return true;
  }

  @Override
  public Map<String, Shape> shapes(int size, int classes) {
    int used = Math.min(filters, size);
    return Map.of(FILTERS, Shape.of(used, size), CLASSIFIER, Shape.of(classes, used + 1));
  }

  @Override
  public Map<String, DMatrixRMaj> fit(Training training) {
    List<DMatrixRMaj> means =
        IntStream.range(0, training.classes())
            .mapToObj(label -> Matrices.mean(training.of(label)))
            .toList();
    // Two classes share their filters. With more, the classes take turns, each against the rest.
    int contrasts = means.size() == 2 ? 1 : means.size();
    List<List<DMatrixRMaj>> ranked =
        IntStream.range(0, contrasts).mapToObj(label -> againstRest(means, label)).toList();
    DMatrixRMaj chosen =
        CommonOps_DDRM.concatRowsMulti(
            IntStream.range(0, Math.min(filters, means.get(0).numRows))
                .mapToObj(i -> ranked.get(i % contrasts).get(i / contrasts))
                .toArray(DMatrixRMaj[]::new));
    List<double[]> powers =
        training.covariances().stream().map(each -> logPowers(chosen, each)).toList();
    return Map.of(FILTERS, chosen, CLASSIFIER, Lda.fit(powers, training));
  }

  @Override
  public Function<DMatrixRMaj, double[]> logits(Function<String, DMatrixRMaj> fitted) {
    DMatrixRMaj chosen = fitted.apply(FILTERS);
    DMatrixRMaj classifier = fitted.apply(CLASSIFIER);
    return covariance -> Matrices.affine(classifier, logPowers(chosen, covariance));
  }

  /**
   * All filters as rows, with those first whose power differs most between one class and the rest.
   */
  private static List<DMatrixRMaj> againstRest(List<DMatrixRMaj> means, int label) {
    List<DMatrixRMaj> rest = new ArrayList<>(means);
    DMatrixRMaj own = rest.remove(label);
    DMatrixRMaj whitener = Eigen.of(Matrices.mean(List.of(own, Matrices.mean(rest)))).inverseRoot();
    // After whitening, an eigenvalue of 1 means equal power on both sides.
    Eigen whitened = Eigen.of(Matrices.congruence(whitener, own));
    DMatrixRMaj all = CommonOps_DDRM.mult(whitened.vectors(), whitener, null);
    return IntStream.range(0, all.numRows)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(whitened.values()[i] - 1)))
        .map(i -> CommonOps_DDRM.extractRow(all, i, null))
        .toList();
  }

  private static double[] logPowers(DMatrixRMaj filters, DMatrixRMaj covariance) {
    DMatrixRMaj filtered = Matrices.congruence(filters, covariance);
    return IntStream.range(0, filtered.numRows)
        .mapToDouble(i -> Eigen.log(filtered.get(i, i)))
        .toArray();
  }
}
