package org.eegsweep.training.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/** A file of reference tensors for one model and one batch, as docs/models.md describes it. */
record ReferenceTensors(Safetensors file, Graph graph, Batch batch, double rate) {
  static ReferenceTensors of(Safetensors file) {
    Backbone backbone = setting(file, "model", Backbone.class);
    int classes = setting(file, "classes", Integer.class);
    float[] given = file.tensor("labels").values();
    int[] labels = IntStream.range(0, given.length).map(i -> (int) given[i]).toArray();
    if (labels.length == 0
        || IntStream.of(labels).anyMatch(label -> label < 0 || label >= classes)) {
      throw new BadInput(
          "Cannot use labels %s for %s classes. They count from 0."
              .formatted(Arrays.toString(labels), classes));
    }
    List<Safetensors.Tensor> inputs = new ArrayList<>(List.of(file.tensor("input/0")));
    while (file.tensors().containsKey("input/" + inputs.size())) {
      inputs.add(file.tensor("input/" + inputs.size()));
    }
    Signature signature =
        new Signature(inputs.stream().map(in -> shape(in, labels.length)).toList(), classes);
    List<float[]> signals =
        IntStream.range(0, labels.length).mapToObj(i -> example(inputs, signature, i)).toList();
    return new ReferenceTensors(
        file,
        Graph.of(backbone, signature),
        Batch.fresh(signals, labels),
        setting(file, "rate", Double.class));
  }

  long parameters() {
    return setting(file, "parameters", Long.class);
  }

  /** The names in the file that start with the prefix, by {@link #key}. */
  Map<String, String> names(String prefix) {
    Map<String, String> names = new TreeMap<>();
    file.tensors().keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .forEach(name -> names.put(key(name.substring(prefix.length())), name));
    return names;
  }

  /**
   * Normalises a tensor's name so that dense layers and convs match, since either may be stored as
   * the other.
   */
  static String key(String name) {
    return name.replace(".dense.", ".conv.");
  }

  private static <T> T setting(Safetensors file, String name, Class<T> type) {
    String text = file.metadata().get(name);
    if (text == null) {
      throw new BadInput("Cannot verify without \"" + name + "\" in the file's metadata.");
    }
    return BoundSection.of(Yaml.parse(text, "metadata"), type, name).value();
  }

  private static Shape shape(Safetensors.Tensor input, int examples) {
    if (input.shape().size() < 2 || input.shape().get(0) != examples) {
      throw new BadInput(
          "Cannot use an input of shape %s with %s labels.".formatted(input.shape(), examples));
    }
    return new Shape(input.shape().subList(1, input.shape().size()));
  }

  private static float[] example(List<Safetensors.Tensor> inputs, Signature signature, int index) {
    float[] example = new float[signature.size()];
    int at = 0;
    for (int i = 0; i < inputs.size(); i++) {
      int size = signature.inputs().get(i).size();
      System.arraycopy(inputs.get(i).values(), index * size, example, at, size);
      at += size;
    }
    return example;
  }
}
