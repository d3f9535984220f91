package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.training.verify.Verifier;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Verifies every reference case, through the graph and the layers that training uses. */
class GoldenTest {
  @TestFactory
  Stream<DynamicTest> matchesTheAuthorsCode() throws IOException {
    List<Path> cases;
    try (Stream<Path> files = Files.list(Needs.shared("golden/models"))) {
      cases = files.sorted().toList();
    }
    assertThat(cases).isNotEmpty();
    return cases.stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.getFileName().toString(),
                    () -> {
                      VerificationResult verdict =
                          Verifier.verify(
                              Safetensors.parse(Files.readAllBytes(file)), TestModels.ENGINE);
                      assertThat(verdict)
                          .as(file.getFileName().toString())
                          .isInstanceOf(VerificationResult.Match.class);
                    }));
  }

  /** The tensors are TorchEEG's, written by src/main/python/sst_emotionnet_reference.py. */
  @Test
  void sstEmotionNetMatchesTorchEeg() throws IOException {
    Path file = Needs.root().resolve("training/suite/src/main/fixtures/sst-emotionnet.safetensors");
    assertThat(Verifier.verify(Safetensors.parse(Files.readAllBytes(file)), TestModels.ENGINE))
        .isInstanceOf(VerificationResult.Match.class);
  }
}
