package org.eegsweep.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.eegsweep.classical.ClassicalFit;
import org.eegsweep.classical.ClassicalModel;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.loop.ClassWeights;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.RocAuc;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Signature;

/**
 * Times a classical model's fit and test. The arguments are the model, a file of trials, the number
 * of trials to train on, and the number of passes. Prints the seconds of the first pass and of the
 * fastest, and the ROC AUC.
 *
 * <p>The file has big-endian floats: the numbers of electrodes and samples, and then each trial
 * after its label.
 */
public final class ClassicalTime {
  private ClassicalTime() {}

  public static void main(String[] args) throws IOException {
    ClassicalModel model = (ClassicalModel) BoundSection.parse(args[0], Backbone.class);
    FloatBuffer file = ByteBuffer.wrap(Files.readAllBytes(Path.of(args[1]))).asFloatBuffer();
    ClassicalFit fit = new ClassicalFit(model, Signature.of((int) file.get(), (int) file.get(), 2));
    int size = fit.signature().size();
    Examples train = examples(file, size, Integer.parseInt(args[2]));
    Examples test = examples(file, size, file.remaining() / (1 + size));

    double[] seconds = new double[Integer.parseInt(args[3])];
    double area = Double.NaN;
    for (int pass = 0; pass < seconds.length; pass++) {
      long start = System.nanoTime();
      Map<String, float[]> stored = new HashMap<>();
      fit.fit(train, ClassWeights.NONE)
          .forEach((name, tensor) -> stored.put(name, tensor.values()));
      area = RocAuc.of(test.labels(), Evaluation.of(fit.open(stored), test, 2, 1).probabilities());
      seconds[pass] = (System.nanoTime() - start) / 1e9;
    }
    System.out.println(
        seconds[0] + " " + DoubleStream.of(seconds).min().orElseThrow() + " " + area);
  }

  private static Examples examples(FloatBuffer file, int size, int count) {
    float[][] trials = new float[count][size];
    int[] labels = new int[count];
    for (int i = 0; i < count; i++) {
      labels[i] = (int) file.get();
      file.get(trials[i]);
    }
    return new Examples(List.of(trials), labels);
  }
}
