package org.eegsweep.jobs.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import org.eegsweep.core.Safetensors;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.training.verify.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckupTest {
  @Test
  void aMachineWithNoGpuIsReady() {
    assertThat(new Checkup("bigdl").findings())
        .noneMatch(finding -> finding.level() == Finding.Level.FAILED)
        .extracting(Finding::subject)
        .contains("Java", "The Vector API", "glibc", "A step on the CPU");
  }

  @Test
  void anEngineThatIsMissingFailsWithItsRemedy() {
    assertThat(new Checkup("torch").findings())
        .filteredOn(finding -> finding.subject().equals("A step on the CPU"))
        .singleElement()
        .extracting(Finding::text)
        .asString()
        .startsWith("failed")
        .contains("eegsweep-torch.jar");
  }

  @Test
  void theStepTellsADeviceThatComputesWrongly() {
    Engine engine = Engines.named("bigdl");
    Safetensors reference = TrialStep.run(engine);
    assertThat(Verifier.verify(reference, engine)).isInstanceOf(VerificationResult.Match.class);

    reference.values("gradient/").values().forEach(gradient -> gradient[0] += 0.01f);
    assertThat(Verifier.verify(reference, engine).message()).startsWith("differs at gradient/");
  }

  @ParameterizedTest
  @CsvSource({
    "glibc 2.35, OK",
    "glibc 2.41, OK",
    "glibc 2.28, FAILED",
    "glibc 2.5, FAILED",
    "'', FAILED"
  })
  void glibcIsComparedByItsNumbers(String reported, Finding.Level level) {
    assertThat(Requirements.glibc(reported, Finding.Level.FAILED).level()).isEqualTo(level);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   0, GPU-a, 580.65.06, 7.5, Tesla T4          | OK     | OK
   0, GPU-a, 535.104.05, 12.0, NVIDIA RTX 5090 | FAILED | OK
   1, GPU-b, 590.44, 7.0, Tesla V100, 32GB     | OK     | FAILED
   """)
  void theDriverAndTheCardAreJudged(String line, Finding.Level driver, Finding.Level card) {
    Requirements.Gpu gpu = Requirements.Gpu.all(line).get(0);

    assertThat(Requirements.driver(gpu).level()).isEqualTo(driver);
    assertThat(Requirements.capability(gpu).level()).isEqualTo(card);
  }

  @Test
  void aLaterJavaAndEachLackingLibraryAreNamed() {
    assertThat(Requirements.java(Runtime.Version.parse("23.0.1")).text())
        .contains("failed", "Use Java 17");
    assertThat(Requirements.libraries(name -> !name.matches("lib(nccl|cufile).*")).text())
        .contains("libcufile.so.0, libnccl.so.2.", "LD_LIBRARY_PATH");
  }
}
