package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class SchemaCommandTest {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
          .getSchema(CommandOutput.by("schema").result());

  @Test
  void everyShippedSpecFits() throws IOException {
    try (Stream<Path> files = Files.walk(Needs.root().resolve("sweeps"))) {
      List<Path> specs =
          files
              .filter(file -> file.toString().endsWith(".yaml"))
              .filter(file -> !file.endsWith("_published.yaml") && !file.endsWith("_paper.yaml"))
              .toList();
      assertThat(specs).isNotEmpty();
      for (Path spec : specs) {
        assertThat(SCHEMA.validate(tree(Files.readString(spec)))).as(spec.toString()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trainig: {}",
        "training: {epoch: 3}",
        "training.epochs: 0",
        "model: basnet",
        "model: {type: eegnet, heads: 2}",
        "variants: {A: {model.attention: {type: eca, reduction: 2}}}",
        "grid: {training.bach: [1]}",
        "search: {type: bayes}"
      })
  void slipsDoNot(String yaml) {
    assertThat(SCHEMA.validate(tree(yaml))).isNotEmpty();
  }

  @Test
  void completionKnowsEveryCommandAndItsOptions() {
    assertThat(CommandOutput.by("completion").result())
        .contains("complete -F", "predict", "--retry-failed");
  }

  private static JsonNode tree(String yaml) {
    return StorageFormat.JSON.valueToTree(
        new Load(LoadSettings.builder().build()).loadFromString(yaml));
  }
}
