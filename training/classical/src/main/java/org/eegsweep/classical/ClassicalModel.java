package org.eegsweep.classical;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;
import org.ejml.EjmlVersion;
import org.ejml.data.DMatrixRMaj;

/**
 * A classifier of covariance matrices. It is a {@link Backbone} so that {@code model.type} can name
 * it, but it has no graph: {@link ClassicalFit} fits it.
 */
public sealed interface ClassicalModel extends Backbone permits TangentSpace, Mdm, CspLda {
  /** The library that does the linear algebra, for a result's provenance. */
  String LIBRARY = "EJML " + EjmlVersion.VERSION;

  /**
   * The training trials.
   *
   * @param labels counted from 0 without gaps, so each of the classes occurs
   * @param weights for each class
   */
  record Training(List<DMatrixRMaj> covariances, int[] labels, int classes, float[] weights) {
    List<DMatrixRMaj> of(int label) {
      return IntStream.range(0, labels.length)
          .filter(i -> labels[i] == label)
          .mapToObj(covariances::get)
          .toList();
    }
  }

  /**
   * Whether each class's mean training trial is stacked above a trial, before its covariance is
   * taken.
   */
  boolean erp();

  /** Whether {@code training.class-weights} changes the fit. */
  boolean weighsClasses();

  /** The shape of each fitted matrix, by name, for covariances with {@code size} rows. */
  Map<String, Shape> shapes(int size, int classes);

  Map<String, DMatrixRMaj> fit(Training training);

  /** The function from a covariance to each class's logit, given the fitted matrices by name. */
  Function<DMatrixRMaj, double[]> logits(Function<String, DMatrixRMaj> fitted);

  @Override
  default Node apply(Inputs inputs, int classes) {
    throw new BadInput("Cannot build a graph of a classical model. Name a network.");
  }
}
