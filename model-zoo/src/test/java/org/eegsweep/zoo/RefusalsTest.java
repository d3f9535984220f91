package org.eegsweep.zoo;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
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
        Arguments.of(
            "basenet\nattention: {type: gsop, reduction: 17}",
            1000,
            "spec:2: Cannot build gsop: reduction 17 leaves none of 16 channels."),
        Arguments.of(
            "basenet\nattention: {type: srm, variant: cross, reduction: 33}",
            1000,
            "leaves none of 32 channels"),
        Arguments.of(
            "basenet\nattention: {type: kam, heads: 3}",
            1000,
            "spec:2: Cannot build kam: 3 heads do not split 16 channels evenly."),
        Arguments.of(
            "basenet\nattention: {type: fca, frequencies: [62]}",
            1000,
            "62 steps have no frequency 62. Use 61 or less."),
        Arguments.of(
            "basenet\nattention: {type: fca, frequencies: []}",
            1000,
            "0 frequencies do not split 16 channels"),
        Arguments.of(
            "basenet\nattention: {type: catlite, pools: []}",
            1000,
            "Cannot build catlite with no pool."),
        Arguments.of("eegnet", 20, "last-pool needs 8 steps, and only 6 are left"),
        Arguments.of("shallownet", 90, "pool needs 75 steps, and only 66 are left"),
        Arguments.of("eegtcnet", 63, "last-pool needs 8 steps, and only 7 are left"),
        Arguments.of("atcnet", 250, "windows needs 5 steps, and only 4 are left"),
        Arguments.of("eegconformer", 24, "kernel needs 25 steps, and only 24 are left"),
        Arguments.of(
            "eegconformer\nheads: 7",
            1000,
            "spec:2: Cannot build eegconformer: 7 heads do not split 40 features"),
        Arguments.of("eegconformer\ndepth: 2000000000", 1000, "more than 1000 layers"),
        Arguments.of("tsseffnet", 400, "temporal-kernel needs 11 steps, and only 10 are left"),
        Arguments.of("tsseffnet\nlevels: 2000000000", 1125, "spec:2: Cannot set model.levels"),
        Arguments.of(
            "ldm-eeg", 1000, "spec:1: Cannot feed inputs of shapes [[22, 1000]] to ldm-eeg"),
        Arguments.of(
            "ldm-eeg\nplacement: 11",
            1000,
            "spec:2: Cannot build ldm-eeg: placement \"11\" is not four digits"),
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
                    BoundSection.of(spec, Backbone.class, "model").value(),
                    Signature.of(22, samples, 4));
              } catch (BadInput e) {
                throw spec.locate(e);
              }
            })
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
