package org.eegsweep.jobs.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.eegsweep.core.settings.JsonSchema;
import org.eegsweep.core.settings.Setting;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.spec.SearchSpec;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Backbone;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "schema",
    description = "Writes a JSON Schema of specs, for an editor's completion.")
final class SchemaCommand implements Callable<Integer> {
  static final Map<String, Type> SECTIONS =
      Map.of(
          "data",
          DataSpec.class,
          "split",
          Split.class,
          "model",
          Backbone.class,
          "training",
          TrainingRecipe.class,
          "seeds",
          Setting.of(Planner.Seeds.class).get(0).type());

  @Mixin JarOptions jars = new JarOptions();

  private final Terminal terminal;

  SchemaCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    return jars.with(this::run);
  }

  private int run() {
    JsonSchema schema = new JsonSchema();
    ObjectNode definitions = schema.definitions();
    Map<String, JsonNode> settings = new TreeMap<>();
    new TreeMap<>(SECTIONS)
        .forEach(
            (key, type) ->
                schema
                    .paths(key, type)
                    .forEach((path, forms) -> settings.put(path, JsonSchema.anyOf(forms))));
    // A grid or a space has lists and intervals of these, and an ablation has names besides.
    Map<String, JsonNode> paths = new TreeMap<>();
    settings.keySet().forEach(path -> paths.put(path, StorageFormat.JSON.createObjectNode()));
    definitions.set("paths", open(JsonSchema.mapping(paths)));
    ObjectNode reference = StorageFormat.JSON.createObjectNode().put("$ref", "#/definitions/paths");
    settings.put("grid", reference);

    Map<String, JsonNode> top = new TreeMap<>(settings);
    Spec.OPTIONS.forEach(
        (key, type) ->
            schema
                .paths(key, type)
                .forEach((path, forms) -> top.put(path, JsonSchema.anyOf(forms))));
    top.put(
        "analyses",
        JsonSchema.anyOf(
            List.of(
                JsonSchema.mapping(Map.of())
                    .set(
                        "additionalProperties",
                        JsonSchema.anyOf(
                            List.of(schema.of(AnalysisSpec.class), schema.of(String.class)))),
                schema.of(String.class),
                StorageFormat.JSON
                    .createObjectNode()
                    .put("type", "array")
                    .set("items", schema.of(String.class)))));
    top.put("extends", schema.of(String.class));
    top.put(
        "variants",
        JsonSchema.mapping(Map.of())
            .set("additionalProperties", open(JsonSchema.mapping(settings))));
    top.put("ablate", JsonSchema.anyOf(List.of(reference, StorageFormat.JSON.createObjectNode())));
    top.put(
        "search",
        JsonSchema.anyOf(
            List.of(
                schema.of(SearchSpec.class),
                StorageFormat.JSON.createObjectNode().put("const", "none"))));
    definitions
        .withObject("/" + JsonSchema.name(SearchSpec.class) + "/properties")
        .set("space", reference);

    ObjectNode root =
        StorageFormat.JSON
            .createObjectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "An eegsweep spec");
    root.setAll(open(JsonSchema.mapping(top)));
    terminal.result(root.set("definitions", definitions).toString());
    return 0;
  }

  /** Paths also reach into mappings whose keys are the user's own. */
  private static ObjectNode open(ObjectNode mapping) {
    mapping
        .putObject("patternProperties")
        .putObject(
            "^(data\\.(events|units|sliding|reject)|split\\.(test|validation)|variants|grid|ablate|analyses|search\\.space|report\\.published)\\.");
    return mapping;
  }
}
