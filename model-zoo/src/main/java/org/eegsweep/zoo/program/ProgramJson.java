package org.eegsweep.zoo.program;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.eegsweep.core.BadInput;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/** Reads the JSON of a {@link Program}. */
final class ProgramJson {
  private static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private ProgramJson() {}

  static Program parse(String json, Function<StoredTensor, float[]> values) {
    JsonNode root;
    try {
      root = JSON.readTree(json);
    } catch (JacksonException e) {
      throw new BadInput("Cannot read a stored program: it is not JSON.", e);
    }
    if (root.path("format").asInt() != FORMAT) {
      throw new BadInput(
          "Cannot read a stored program of format %s: this release knows format %s. Use a newer eegsweep."
              .formatted(root.path("format"), FORMAT));
    }
    Map<String, StoredTensor> tensors = new TreeMap<>();
    Map<String, float[]> constants = new TreeMap<>();
    for (StoredTensor tensor : list(root.path("tensors"), ProgramJson::tensor)) {
      tensors.put(tensor.name(), tensor);
      if (tensor.role() == StoredTensor.Role.CONSTANT) {
        constants.put(tensor.name(), values.apply(tensor));
      }
    }
    Signature signature =
        new Signature(
            List.of(new Shape(list(root.path("input"), JsonNode::asInt))),
            root.path("classes").asInt());
    return new Program(
        json,
        signature,
        root.path("takesOne").asBoolean(),
        tensors,
        constants,
        modes(root, ""),
        Optional.of(root)
            .filter(node -> node.has("trainingOfOne"))
            .map(node -> modes(node, "OfOne")));
  }

  private static StoredTensor tensor(JsonNode node) {
    return new StoredTensor(
        node.path("name").asText(),
        list(node.path("shape"), JsonNode::asInt),
        node.path("type").asInt(),
        StoredTensor.Role.valueOf(node.path("role").asText().toUpperCase(Locale.ROOT)),
        list(node.path("keys"), JsonNode::asText));
  }

  private static Program.Modes modes(JsonNode root, String suffix) {
    return new Program.Modes(
        trace(root.path("training" + suffix)), trace(root.path("evaluation" + suffix)));
  }

  private static Program.Trace trace(JsonNode node) {
    return new Program.Trace(
        list(node.path("steps"), ProgramJson::step), argument(node.path("logits")));
  }

  private static Step step(JsonNode node) {
    Map<String, Argument> arguments = new LinkedHashMap<>();
    node.path("arguments")
        .properties()
        .forEach(each -> arguments.put(each.getKey(), argument(each.getValue())));
    return new Step(
        node.path("operator").asText(),
        arguments,
        Optional.of(node)
            .filter(step -> step.has("shape"))
            .map(
                step ->
                    new Step.Layout(
                        list(step.path("shape"), JsonNode::asInt), step.path("batch").asInt())));
  }

  private static Argument argument(JsonNode node) {
    if (node.isBoolean()) {
      return new Argument.Flag(node.asBoolean());
    } else if (node.isIntegralNumber()) {
      return new Argument.Whole(node.asLong());
    } else if (node.isNumber()) {
      return new Argument.Real(node.asDouble());
    } else if (node.isTextual()) {
      return new Argument.Text(node.asText());
    } else if (node.isArray()) {
      return new Argument.Items(list(node, ProgramJson::argument));
    } else if (node.has("real")) { // JSON has no infinity.
      return new Argument.Real(Double.parseDouble(node.path("real").asText()));
    } else if (node.has("step")) {
      return new Argument.Result(node.path("step").asInt());
    } else if (node.has("tensor")) {
      return new Argument.Stored(node.path("tensor").asText());
    }
    return node.has("input") ? new Argument.Input() : new Argument.None();
  }

  private static <T> List<T> list(JsonNode array, Function<JsonNode, T> read) {
    return StreamSupport.stream(array.spliterator(), false).map(read).toList();
  }
}
