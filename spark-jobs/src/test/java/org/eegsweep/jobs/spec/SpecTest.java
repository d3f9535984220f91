package org.eegsweep.jobs.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
  @TempDir Path folder;

  @Test
  void gridsCrossAndNameTheirRows() throws IOException {
    Spec spec =
        read(
            """
        grid: {training.optimizer.lr: [1e-3, 1e-2]}
        variants:
          BaseNet: {}
          SE:
            model.attention: {type: se}
            grid: {model: {attention: {reduction: [2, 4]}}}
        """);

    assertThat(spec.variants())
        .map(Variant::name)
        .containsExactly(
            "BaseNet lr=1e-3",
            "BaseNet lr=1e-2",
            "SE lr=1e-3 reduction=2",
            "SE lr=1e-3 reduction=4",
            "SE lr=1e-2 reduction=2",
            "SE lr=1e-2 reduction=4");
    assertThat(spec.swept())
        .containsExactly(
            "training.optimizer.lr", "model.attention.type", "model.attention.reduction");
    assertThat(text(spec, 5, "model")).isEqualTo("{attention=se(reduction=4)}");
  }

  @Test
  void aSpecWithNoVariantsIsOneRowNamedAfterItsFile() throws IOException {
    Spec spec = read("model: basenet");

    assertThat(spec.name()).isEqualTo("spec");
    assertThat(spec.variants()).map(Variant::name).containsExactly("baseline");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      model.attention: {type: eca}                           | eca
      model.attention: eca                                   | eca
      model.attention: SE                                    | se(reduction=2)
      model: {attention: {reduction: 8}}                     | se(reduction=8)
      model.attention.kernel: 3, model.attention.type: cbam  | cbam(kernel=3)
      model.attention: none                                  | none
      """)
  void sectionsMergeUnlessTheirTypeChanges(String override, String attention) throws IOException {
    Spec spec =
        read(
            "model: {type: basenet, attention: {type: se, reduction: 2}}\nvariants: {A: {"
                + override
                + "}}");

    assertThat(text(spec, 0, "model")).isEqualTo("basenet(attention=" + attention + ")");
  }

  @Test
  void setWinsOverVariantsAndGrids() throws IOException {
    Spec spec =
        read(
            """
        model: basenet
        variants:
          A: {training.epochs: 9, model.attention: se, grid: {training.batch: [1, 2]}}
        """,
            "training.epochs=2",
            "training.batch=8",
            "model.type=eegnet");

    assertThat(spec.variants()).map(Variant::name).containsExactly("A");
    assertThat(text(spec, 0, "training")).isEqualTo("{epochs=2, batch=8}");
    assertThat(text(spec, 0, "model")).isEqualTo("eegnet(attention=se)");
  }

  @Test
  void setReachesIntoAGrid() throws IOException {
    Spec spec =
        read(
            "variants: {A: {grid: {training.batch: [1, 2]}}}",
            "variants.A.grid.training.batch=[4]");

    assertThat(spec.variants()).map(Variant::name).containsExactly("A batch=4");
  }

  @Test
  void extendsMergesSettingsAndKeepsEachPathBesideItsFile() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("recipes")).resolve("_base.yaml"),
        """
        data: {path: ../eeg, events: {T1: left, T2: right}}
        training: {epochs: 5, batch: 8}
        variants: {Old: {}}
        """);
    Spec spec =
        read(
            "extends: recipes/_base.yaml\ntraining.epochs: 7\ndata: {events: {T0: rest}}\nvariants: {New: {}}");

    assertThat(spec.variants()).map(Variant::name).containsExactly("New");
    assertThat(text(spec, 0, "training")).isEqualTo("{epochs=7, batch=8}");
    assertThat(text(spec, 0, "data.events")).isEqualTo("{T0=rest}");
    Value path = SpecValues.at(spec.variants().get(0).settings(), "data.path").orElseThrow();
    assertThat(SpecFiles.resolve(SpecValues.text(path), path.origin()))
        .isEqualTo(folder.resolve("eeg").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      extends: spec.yaml                          | Cannot extend in a circle
      extends: gone.yaml                          | Cannot find spec:
      trainig: {}                                 | Unknown setting "trainig". Did you mean "training"?
      variants: {A: {modle.x: 1}}                 | Unknown setting "modle" in variant "A". Did you mean "model"?
      variants: [A, B]                            | Cannot read variants: it is not a mapping.
      grid: {}                                    | Cannot sweep an empty grid.
      grid: {training.batch: []}                  | Cannot sweep training.batch over an empty list.
      grid: {training.batch: [2, 2]}              | Cannot have two variants named "batch=2".
      name: ../up                                 | Cannot name a sweep "../up"
      training..epochs: 1                         | Cannot read "training..epochs" as a setting's path.
      """)
  void faultsNameTheirLine(String line, String message) {
    assertThatThrownBy(() -> read("model: basenet\n" + line))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("spec.yaml:2: " + message);
  }

  @Test
  void aHugeGridIsRefusedWithItsSize() {
    String axes =
        IntStream.range(0, 20)
            .mapToObj(i -> "model.s" + i + ": [0,1,2,3,4,5,6,7,8,9]")
            .collect(Collectors.joining(", "));

    assertThatThrownBy(() -> read("grid: {" + axes + "}"))
        .hasMessageContaining(
            "Cannot plan 100000000000000000000 variants: the limit is 250000 cells.");
  }

  @Test
  void aSpecInAStoreFindsWhatItNamesBesideIt() {
    Map<String, String> files =
        Map.of(
            "hdfs://host:1/my specs/a/wide.yaml", "extends: ../_base.yaml",
            "hdfs://host:1/my specs/_base.yaml", "data: {path: eeg}");
    Spec spec =
        Spec.read(
            "hdfs://host:1/my specs/a/wide.yaml",
            uri ->
                new ByteArrayInputStream(
                    files.getOrDefault(uri, "").getBytes(StandardCharsets.UTF_8)),
            List.of());

    Value path = SpecValues.at(spec.variants().get(0).settings(), "data.path").orElseThrow();
    assertThat(spec.name()).isEqualTo("wide");
    assertThat(SpecFiles.resolve(SpecValues.text(path), path.origin()))
        .isEqualTo("hdfs://host:1/my specs/eeg");
  }

  @Test
  void aSecretInAnAddressIsRefusedAndNotShown() {
    Origin option = new Origin("--data", 0);

    assertThatThrownBy(() -> SpecFiles.resolve("s3a://key:hush/hush@bucket/eeg", option))
        .hasMessageContaining("Cannot use s3a://bucket/eeg with a secret")
        .hasMessageNotContaining("hush");
    assertThat(SpecFiles.resolve("hdfs://host:8020/a@b", option)).isEqualTo("hdfs://host:8020/a@b");
  }

  @Test
  void ablateLeavesOutEachComponentOrOneMoreEachRow() throws IOException {
    String yaml =
        """
        model: {type: basenet, attention: {type: se, reduction: 2}, dropout: 0.3}
        ablate:
          model.attention: none
          noise: {model.dropout: 0, training.recombine: none}
        """;

    Spec each = read(yaml);
    Spec cumulative = read(yaml + "variants: {Net: {}}", "ablate.type=cumulative");

    assertThat(each.variants())
        .extracting(Variant::name)
        .containsExactly("full", "without model.attention", "without noise");
    assertThat(each.swept())
        .containsExactly("model.attention", "model.dropout", "training.recombine");
    assertThat(text(each, 1, "model")).isEqualTo("basenet(attention=none, dropout=0.3)");
    assertThat(text(each, 2, "model")).isEqualTo("basenet(attention=se(reduction=2), dropout=0)");
    assertThat(cumulative.variants().get(2).name()).isEqualTo("Net without model.attention, noise");
    assertThat(text(cumulative, 2, "model")).isEqualTo("basenet(attention=none, dropout=0)");
  }

  @Test
  void aComponentThatIsOffIsNotSwept() throws IOException {
    Spec spec =
        read(
            "model: {type: basenet, attention: se}\ngrid: {model.attention.reduction: [2, 4]}\nablate: [model.attention: none]");

    assertThat(spec.variants())
        .extracting(Variant::name)
        .containsExactly("full reduction=2", "full reduction=4", "without model.attention");
  }

  @Test
  void writtenSpecsReadBackAsTheyWere() {
    Value spec =
        Yaml.parse(
            "{name: 'a: b # c', data: {path: 'null', events: {'1 x': '[l]', T: ''}, runs: [-1, '-']}, model: {}, seeds: ~}",
            "test");

    assertThat(Yaml.parse(SpecValues.yaml((Value.Section) spec), "again").json())
        .isEqualTo(spec.json());
  }

  private Spec read(String yaml, String... options) throws IOException {
    return Spec.read(
        Files.writeString(folder.resolve("spec.yaml"), yaml),
        Stream.of(options).map(SettingChange::parse).toList());
  }

  private static String text(Spec spec, int variant, String path) {
    return SpecValues.text(
        SpecValues.at(spec.variants().get(variant).settings(), path).orElseThrow());
  }
}
