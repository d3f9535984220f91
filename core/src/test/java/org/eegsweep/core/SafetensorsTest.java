package org.eegsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SafetensorsTest {
  private static final byte[] FILE =
      new Safetensors(
              Map.of("note", "µ"),
              Map.of("w", new Safetensors.Tensor(List.of(2, 2), new float[] {1, -2, 3, 0.5f})))
          .bytes();

  @Test
  void readsWhatItWrote() {
    Safetensors read = Safetensors.parse(FILE);
    assertThat(read.metadata()).isEqualTo(Map.of("note", "µ"));
    assertThat(read.tensor("w").shape()).containsExactly(2, 2);
    assertThat(read.tensor("w").values()).containsExactly(1, -2, 3, 0.5f);
    assertThatThrownBy(() -> read.tensor("b")).hasMessage("Cannot find tensor: b.");
  }

  @Test
  void refusesEveryTruncation() {
    for (int length = 0; length < FILE.length; length++) {
      byte[] cut = Arrays.copyOf(FILE, length);
      assertThatThrownBy(() -> Safetensors.parse(cut)).isInstanceOf(BadInput.class);
    }
  }

  @Test
  void mutationsGiveTensorsOrOurOwnError() {
    Draws draws = Draws.of(0, "mutation");
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      byte[] bytes = FILE.clone();
      bytes[draws.below(bytes.length)] = (byte) draws.below(128);
      try {
        assertThat(Safetensors.parse(bytes).tensors()).hasSize(1);
      } catch (BadInput e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 2900);
  }
}
