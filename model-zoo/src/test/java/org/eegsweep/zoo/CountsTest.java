package org.eegsweep.zoo;

import static org.assertj.core.api.Assertions.assertThat;

import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parameter counts of the authors' code, at the sizes of their data. */
class CountsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "basenet | 3692",
        "eegnet | 1716",
        "shallownet | 44644",
        "eegtcnet | 4096",
        "atcnet | 113732",
        "eegconformer | 789572",
        "tsseffnet | 334664", // and 160 fixed taps, which the paper counts
        "eegnet-kuang | 3851",
        "{type: ldm-eeg, depth: 1, width: 2} | 7367",
        "ldm-eeg | 18255",
        "{type: ldm-eeg, width: 8} | 53567",
        "{type: ldm-eeg, depth: 2, width: 2} | 248447",
        "{type: ldm-eeg, depth: 2} | 899743",
        "{type: ldm-eeg, depth: 2, width: 8} | 3413855",
        "{type: ldm-eeg, placement: 1111} | 158443",
        "{type: ldm-eeg, depth: 2, placement: 1111} | 1040035"
      })
  void backbones(String model, long parameters) {
    assertThat(count(model, 0)).isEqualTo(parameters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "se | 3820",
        "{type: se, squeeze: l2} | 3820",
        "gsop | 4120",
        "fca | 3820",
        "encnet | 4040",
        "eca | 3701",
        "{type: eca, kernel: 3} | 3695",
        "ge | 3692",
        "{type: ge, variant: theta} | 4716",
        "{type: ge, variant: theta-plus} | 4844",
        "gct | 3740",
        "{type: gct, squeeze: gap} | 3740",
        "srm | 3756",
        "{type: srm, variant: cross} | 4492",
        "cbam | 3787",
        "catlite | 3843",
        "cat | 4596"
      })
  void inBaseNet(String module, long parameters) {
    assertThat(count("{type: basenet, attention: " + module + "}", 0)).isEqualTo(parameters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "none | 0",
        "kam | 1",
        "mcam | 41",
        "qkv | 1088",
        "{type: se, reduction: 8, bias: true} | 82",
        "{type: cbam, kernel: 7, bias: mlp} | 96"
      })
  void inKuangsEegNetOnSeedAndDeap(String module, long added) {
    String model = "{type: eegnet-kuang, attention: " + module + "}";
    assertThat(count(model, 0)).isEqualTo(3851 + added);
    assertThat(count(model, 1)).isEqualTo(3020 + added);
  }

  @Test
  void ldmEegWithPseudoConvs() {
    assertThat(count("{type: ldm-eeg, depth: 2, conv: pseudo}", 0))
        .isBetween(1_725_000L, 1_735_000L);
  }

  /** The steps of section 2.2 of Wimpff et al., each added to those before. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "eegnet | init: uniform; norm-eps: 1e-5; norm-momentum: 0.1; spatial-max-norm: none; kernel: 25; pool: 75, pool-stride: 15;"
            + " separable-kernel: 15; projection: 16; filters: 40; multiplier: 1",
        "shallownet | init: uniform; temporal-bias: false; spatial: depthwise; temporal-norm: true; activation: elu; padding: half;"
            + " separable: true; projection: 16"
      })
  void walksToBaseNetOneChangeAtATime(String start, String steps) {
    Signature data = Signature.of(22, 1000, 4);
    String settings = "type: " + start;
    for (String step : steps.split(";", -1)) {
      Backbone before = BoundSection.parse("{" + settings + "}", Backbone.class);
      settings += "," + step;
      Backbone after = BoundSection.parse("{" + settings + "}", Backbone.class);
      assertThat(after).isNotEqualTo(before);
      assertThat(Graph.of(after, data).rewritten().nodes())
          .as("the filtered electrodes")
          .noneMatch(
              node -> node.batched() && node.shape().rank() == 3 && node.shape().size(1) == 22);
    }
    assertThat(BoundSection.parse("{" + settings + "}", Backbone.class))
        .isEqualTo(BoundSection.parse("basenet", Backbone.class));
  }

  private static long count(String yaml, int example) {
    Backbone backbone = BoundSection.parse(yaml, Backbone.class);
    String name = yaml.replaceAll("^\\{type: |,.*", "");
    return Graph.of(backbone, Zoo.examples(name, backbone).get(example)).parameters();
  }
}
