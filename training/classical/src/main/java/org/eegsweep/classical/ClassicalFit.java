package org.eegsweep.classical;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.training.engine.Classifier;
import org.eegsweep.training.loop.ClassWeights;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.ejml.data.DMatrixRMaj;

/** A classical model for data of one signature: fits it, and predicts from its stored tensors. */
public record ClassicalFit(ClassicalModel model, Signature signature) {
  /** The classes that the training trials have. The model is fitted to these alone. */
  private static final String CLASSES = "classes";

  private static final String PROTOTYPES = "prototypes";

  /**
   * How far a class without training trials stays below the least likely other class, so that the
   * loss is finite.
   */
  private static final double UNSEEN = 30;

  /** The most rows of a covariance. One of that size takes 8 MB, and seconds to decompose. */
  private static final int MAX_SIZE = 1024;

  public ClassicalFit {
    if (signature.inputs().size() != 1 || signature.inputs().get(0).rank() != 2) {
      throw new BadInput(
          "Cannot take covariances of inputs of shapes %s. Remove data.features, or use a network."
              .formatted(signature.inputs()));
    }
    long size =
        (long) signature.inputs().get(0).size(0) * (model.erp() ? 1 + signature.classes() : 1);
    if (size > MAX_SIZE) {
      throw new BadInput(
          "Cannot take covariances of %s rows: the limit is %s. Use fewer electrodes, or no erp."
              .formatted(size, MAX_SIZE));
    }
  }

  /** The number of fitted values. */
  public long parameters() {
    return shapes(signature.classes()).values().stream().mapToLong(Shape::size).sum();
  }

  /** The time that one trial takes, as the number of operations that a network would do in it. */
  public long flops() {
    long size = size(signature.classes());
    return 10 * size * size * (samples() + (model instanceof CspLda ? 0 : 100 * size));
  }

  /** Returns the fitted tensors by name. */
  public Map<String, Safetensors.Tensor> fit(Examples train, ClassWeights classWeights) {
    int[] seen = IntStream.of(train.labels()).distinct().sorted().toArray();
    int[] labels =
        IntStream.of(train.labels()).map(label -> Arrays.binarySearch(seen, label)).toArray();
    Covariances covariances =
        new Covariances(
            electrodes(), model.erp() ? prototypes(train, labels, seen.length) : new float[0]);
    Map<String, DMatrixRMaj> fitted =
        model.fit(
            new ClassicalModel.Training(
                train.signals().stream().map(covariances::of).toList(),
                labels,
                seen.length,
                classWeights.of(labels, seen.length)));

    Map<String, Safetensors.Tensor> tensors = new TreeMap<>();
    shapes(seen.length)
        .forEach(
            (name, shape) ->
                tensors.put(
                    name,
                    new Safetensors.Tensor(
                        shape.sizes(),
                        name.equals(PROTOTYPES)
                            ? covariances.prototypes()
                            : floats(
                                Objects.requireNonNull(fitted.get(name)).data, shape.size()))));
    tensors.put(
        CLASSES,
        new Safetensors.Tensor(
            List.of(seen.length),
            floats(IntStream.of(seen).asDoubleStream().toArray(), seen.length)));
    return tensors;
  }

  /** The shape that each of these stored tensors must have. */
  public Map<String, Shape> shapes(Map<String, float[]> stored) {
    int seen = stored.containsKey(CLASSES) ? stored.get(CLASSES).length : signature.classes();
    Map<String, Shape> shapes = shapes(seen);
    shapes.put(CLASSES, Shape.of(seen));
    return shapes;
  }

  /** The classifier with these tensors, as {@link #fit} gave them. */
  public Classifier open(Map<String, float[]> stored) {
    Map<String, Shape> shapes = shapes(stored);
    float[] seen = Objects.requireNonNull(stored.get(CLASSES));
    Covariances covariances =
        new Covariances(electrodes(), stored.getOrDefault(PROTOTYPES, new float[0]));
    Function<DMatrixRMaj, double[]> logits =
        model.logits(
            name ->
                matrix(
                    Objects.requireNonNull(shapes.get(name)),
                    Objects.requireNonNull(stored.get(name))));
    int classes = signature.classes();
    return new Classifier() {
      @Override
      public float[] logits(List<float[]> signals) {
        float[] all = new float[signals.size() * classes];
        for (int i = 0; i < signals.size(); i++) {
          double[] own = logits.apply(covariances.of(signals.get(i)));
          // A float keeps the differences of logits only if they are near zero.
          DoubleSummaryStatistics range = DoubleStream.of(own).summaryStatistics();
          Arrays.fill(
              all,
              i * classes,
              (i + 1) * classes,
              (float) (range.getMin() - range.getMax() - UNSEEN));
          for (int c = 0; c < own.length; c++) {
            all[i * classes + (int) seen[c]] = (float) (own[c] - range.getMax());
          }
        }
        return all;
      }

      @Override
      public void close() {}
    };
  }

  private Map<String, Shape> shapes(int classes) {
    Map<String, Shape> shapes = new TreeMap<>(model.shapes(size(classes), classes));
    if (model.erp()) {
      shapes.put(PROTOTYPES, Shape.of(classes * electrodes(), samples()));
    }
    return shapes;
  }

  /** Each class's mean trial, one below the other. */
  private float[] prototypes(Examples train, int[] labels, int classes) {
    int[] counts = new int[classes];
    IntStream.of(labels).forEach(label -> counts[label]++);
    double[] means = new double[classes * signature.size()];
    for (int i = 0; i < labels.length; i++) {
      float[] trial = train.signals().get(i);
      for (int j = 0; j < trial.length; j++) {
        means[labels[i] * trial.length + j] += (double) trial[j] / counts[labels[i]];
      }
    }
    return floats(means, means.length);
  }

  /** The number of rows of a covariance. */
  private int size(int classes) {
    return electrodes() * (model.erp() ? 1 + classes : 1);
  }

  private int electrodes() {
    return signature.inputs().get(0).size(0);
  }

  private int samples() {
    return signature.inputs().get(0).size(1);
  }

  private static float[] floats(double[] values, int count) {
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  private static DMatrixRMaj matrix(Shape shape, float[] values) {
    return DMatrixRMaj.wrap(
        shape.size(0),
        shape.size(1),
        IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray());
  }
}
