package org.eegsweep.bigdl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.eegsweep.core.Safetensors;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.verify.Verdict;
import org.eegsweep.training.verify.Verifier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every reference case, through the graph and the layers that training uses. */
class GoldenTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"basenet", "basenet-odd-sizes", "basenet-se", "basenet-eca", "basenet-cbam"})
  void matchesTheAuthorsCode(String name) throws IOException {
    Safetensors file =
        Safetensors.parse(
            Files.readAllBytes(Needs.shared("golden/models/" + name + ".safetensors")));
    Verdict verdict = Verifier.verify(file, Engines.named("bigdl"));
    assertThat(verdict).isInstanceOf(Verdict.Match.class);
  }
}
