package org.eegsweep.zoo;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A model that cannot be built is refused with its line, the setting and the limit. */
class RefusalsTest {
  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of(
            "basenet\nattention:\n  type: se\n  reduction: 32",
            1000,
            "spec:4: Cannot build se: reduction 32 leaves none of 16 channels. Use 16 or less."),
        Arguments.of(
            "basenet\nattention: {type: eca, kernel: 4}",
            1000,
            "spec:2: Cannot build eca: kernel 4 is even. Use 3 or 5."),
        Arguments.of(
            "basenet\nfilters: 8\npool: 80",
            64,
            "spec:3: Cannot build the model: pool needs 80 steps, and only 64 are left at that point. Use 64 or less, or a longer window."),
        Arguments.of(
            "basenet",
            160,
            "spec:1: Cannot build the model: last-pool needs 8 steps, and only 6 are left at that point. Use 6 or less, or a longer window."),
        Arguments.of(
            "basenet\npadding: valid\nkernel: 300",
            200,
            "spec:3: Cannot build the model: kernel needs 300 steps, and only 200 are left at that point. Use 200 or less, or a longer window."),
        Arguments.of("basenet\nfilters: 2000000000", 1000, "the limit is 134217728 values"),
        Arguments.of(
            "basenet\nkernel: 2000000000", 1000, "Cannot convolve over 2000000000 samples"),
        Arguments.of(
            "basenet\nspatial-max-norm: 1\nspatial-clip: 1", 1000, "spec:3: Cannot have both"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void refuses(String model, int samples, String message) throws IOException {
    Value spec =
        Yaml.read(
            new ByteArrayInputStream(("type: " + model).getBytes(StandardCharsets.UTF_8)), "spec");
    assertThatThrownBy(
            () -> {
              try {
                Graph.of(
                    Bound.of(spec, Backbone.class, "model").value(), Signature.of(22, samples, 4));
              } catch (BadInput e) {
                throw e.locate(spec);
              }
            })
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
