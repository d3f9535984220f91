package org.eegsweep.jobs.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicFolderTest {
  @TempDir Path folder;

  @Test
  void theFirstCommitWinsAndLeavesNothingElse() throws IOException {
    bundle().commit(files("first"), "a.json");
    bundle().commit(files("second"), "a.json");

    assertThat(bundle().file("a.json").bytes()).asString().isEqualTo("first");
    try (Stream<Path> all = Files.walk(folder)) {
      assertThat(all.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("a.json", "b.bin", "_SHA256SUMS");
    }
  }

  @Test
  void racingCommitsNeverMix() throws IOException {
    AtomicFolder bundle = bundle();
    IntStream.range(0, 32)
        .parallel()
        .forEach(
            writer -> {
              try {
                bundle.commit(files("writer " + writer), "a.json");
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });

    assertThat(bundle.isWhole("a.json")).isTrue();
    assertThat(bundle.file("a.json").bytes()).isEqualTo(bundle.file("b.bin").bytes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.json", "b.bin", "_SHA256SUMS"})
  void damageIsNoticedAndReplaced(String name) throws IOException {
    bundle().commit(files("first"), "a.json");
    Files.writeString(bundle().file(name).local().orElseThrow(), "");
    assertThat(bundle().isWhole("a.json")).isFalse();

    bundle().commit(files("second"), "a.json");
    assertThat(bundle().isWhole("a.json")).isTrue();
    assertThat(bundle().file("b.bin").bytes()).asString().isEqualTo("second");
  }

  @Test
  void aFailedWriteCommitsNothing() throws IOException {
    FileContent failing =
        out -> {
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(
            () ->
                bundle().commit(Map.of("a.json", failing, "b.bin", FileContent.of("b")), "a.json"))
        .hasMessageContaining("No space");
    assertThat(bundle().folder().exists()).isFalse();
    assertThat(bundle().drafts().list()).isEmpty();
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Files.writeString(folder.resolve("workspace.json"), "{\"format\": 2}");

    assertThatThrownBy(() -> Workspace.open(folder.toString(), new Configuration(false)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("it has format 2, and this release reads up to 1");
  }

  private AtomicFolder bundle() throws IOException {
    Location root = Location.of(folder.resolve("a b: 100%").toString(), new Configuration(false));
    return new AtomicFolder(root.child("cells").child("one"), root.child("tmp"));
  }

  private static Map<String, FileContent> files(String text) {
    return Map.of("a.json", FileContent.of(text), "b.bin", FileContent.of(text));
  }
}
