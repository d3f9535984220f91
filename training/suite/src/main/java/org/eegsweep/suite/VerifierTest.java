package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.Safetensors.Tensor;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.training.verify.Verifier;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that {@code verify} finds mismatches, and names them. */
class VerifierTest {
  private static final String MODEL = "{\"type\": \"basenet\", \"filters\": 2}";
  private static final Signature SIGNATURE = Signature.of(2, 200, 3);

  private final Graph graph = TestModels.graph(MODEL, SIGNATURE);
  private final Map<String, Tensor> tensors = new HashMap<>();
  private final Map<String, String> metadata =
      new HashMap<>(
          Map.of(
              "model",
              MODEL,
              "classes",
              "3",
              "rate",
              "0.1",
              "parameters",
              Long.toString(graph.parameters())));

  /** The reference comes from the graph as written, with no rewrite. */
  VerifierTest() {
    Batch batch = TestModels.batch(SIGNATURE, 4, new Random(0));
    float[] input = new float[4 * SIGNATURE.size()];
    IntStream.range(0, input.length).forEach(i -> input[i] = batch.signals().get(i / 400)[i % 400]);
    tensors.put("input/0", new Tensor(List.of(4, 2, 200), input));
    put("labels", batch.labels()[0], batch.labels()[1], batch.labels()[2], batch.labels()[3]);
    try (Model model = TestModels.compile(graph)) {
      model.load(graph.initial(0));
      graph
          .weights()
          .forEach(
              w -> tensors.put("weight/" + w.name(), new Tensor(w.shape().sizes(), w.initial(0))));
      put("logits/eval", model.logits(batch.signals()));
      for (int step = 0; step < 3; step++) {
        Model.Pass pass = model.learn(batch, Noise.OFF);
        if (step == 0) {
          put("logits/train", pass.logits());
          put("loss", (float) pass.loss());
          model.gradients().forEach((name, values) -> put("gradient/" + name, values));
        }
        model.update(0.1);
      }
      put("logits/after", model.logits(batch.signals()));
    }
  }

  @Test
  void aTrueFileMatches() {
    assertThat(verify()).isInstanceOf(VerificationResult.Match.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"logits/eval", "logits/train", "loss", "gradient/004.conv.weight", "logits/after"})
  void namesTheTensorThatDiffers(String name) {
    float[] values = Objects.requireNonNull(tensors.get(name)).values();
    values[0] += 0.05f;
    assertThat(verify().message()).startsWith("differs at " + name + ": the largest error is 0.05");
    values[0] = Float.NaN;
    assertThat(verify().message()).startsWith("differs at " + name);
  }

  @Test
  void namesAWeightThatDoesNotFit() {
    tensors.put("weight/099.conv.weight", new Tensor(List.of(1), new float[1]));
    assertThat(verify().message())
        .isEqualTo("differs at weight/099.conv.weight: the model has no such weight");
    tensors.put("weight/000.conv.weight", new Tensor(List.of(25, 2), new float[50]));
    assertThat(verify().message()).contains("weight/000.conv.weight: its shape is [25, 2]");
    tensors.remove("weight/000.conv.weight");
    assertThat(verify().message())
        .isEqualTo("differs at weight/000.conv.weight: the file lacks it");
  }

  @Test
  void refusesAFileThatIsNoReference() {
    metadata.remove("model");
    assertThatThrownBy(this::verify)
        .isInstanceOf(BadInput.class)
        .hasMessage("Cannot verify without \"model\" in the file's metadata.");
  }

  private void put(String name, float... values) {
    tensors.put(name, new Tensor(List.of(values.length), values));
  }

  private VerificationResult verify() {
    return Verifier.verify(
        Safetensors.parse(new Safetensors(metadata, tensors).bytes()), TestModels.ENGINE);
  }
}
