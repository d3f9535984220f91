package org.eegsweep.zoo;

import java.util.List;
import java.util.Map;
import org.eegsweep.core.settings.Catalog;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.zoo.attention.Cat;
import org.eegsweep.zoo.attention.CatLite;
import org.eegsweep.zoo.attention.Cbam;
import org.eegsweep.zoo.attention.Eca;
import org.eegsweep.zoo.attention.EncNet;
import org.eegsweep.zoo.attention.Fca;
import org.eegsweep.zoo.attention.GatherExcite;
import org.eegsweep.zoo.attention.Gct;
import org.eegsweep.zoo.attention.Gsop;
import org.eegsweep.zoo.attention.Kam;
import org.eegsweep.zoo.attention.Mcam;
import org.eegsweep.zoo.attention.Qkv;
import org.eegsweep.zoo.attention.SqueezeExcite;
import org.eegsweep.zoo.attention.Srm;
import org.eegsweep.zoo.backbones.AtcNet;
import org.eegsweep.zoo.backbones.CompactNet;
import org.eegsweep.zoo.backbones.EegConformer;
import org.eegsweep.zoo.backbones.EegTcNet;
import org.eegsweep.zoo.backbones.LdmEeg;
import org.eegsweep.zoo.backbones.SstEmotionNet;
import org.eegsweep.zoo.backbones.TsSeffNet;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Signature;

/** The networks and attention modules that come with eegsweep. */
public final class Zoo implements Catalog {
  private static final Kind EEGNET =
      Kind.of("eegnet", CompactNet.class, "EEGNet (Lawhern et al. 2018)")
          .with("filters", "8")
          .with("kernel", "32")
          .with("multiplier", "2")
          .with("spatial-max-norm", "1")
          .with("pool", "4")
          .with("pool-stride", "none")
          .with("projection", "none")
          .with("separable-kernel", "16")
          .with("norm-eps", "1e-3")
          .with("norm-momentum", "0.01")
          .with("init", "glorot");

  private static final Kind KUANG =
      EEGNET
          .named("eegnet-kuang", "EEGNet as in the KAM and MCAM papers (Kuang et al. 2022)")
          .with("kernel", "5")
          .with("padding", "same")
          .with("spatial-max-norm", "none")
          .with("spatial-clip", "1")
          .with("pool", "2")
          .with("separable-kernel", "5")
          .with("separable-padding", "same")
          .with("slot", "before-norm")
          .with("last-pool", "2")
          .with("classifier-max-norm", "0.25")
          .with("attention-init", "he-normal");

  private static final Kind SHALLOWNET =
      Kind.of("shallownet", CompactNet.class, "ShallowNet (Schirrmeister et al. 2017)")
          .with("padding", "valid")
          .with("temporal-bias", "true")
          .with("temporal-norm", "false")
          .with("spatial", "full")
          .with("activation", "square-log")
          .with("projection", "none")
          .with("separable", "false")
          .with("init", "glorot");

  /**
   * The example signatures of backbones that share a record class, by name, since a record does not
   * know the name that selected it.
   */
  private static final Map<String, List<Signature>> EXAMPLES =
      Map.of(
          EEGNET.name(), List.of(Signature.of(22, 256, 4)),
          KUANG.name(), List.of(Signature.of(62, 200, 3), Signature.of(32, 128, 4)),
          SHALLOWNET.name(), List.of(Signature.of(22, 875, 4)));

  /** The data signatures for which a backbone's authors report its parameter count. */
  public static List<Signature> examples(String name, Backbone backbone) {
    return EXAMPLES.getOrDefault(name, List.of(backbone.example()));
  }

  @Override
  public List<Kind> kinds() {
    return List.of(
        Kind.of("basenet", CompactNet.class, "BaseNet (Wimpff et al. 2023)"),
        EEGNET,
        KUANG,
        SHALLOWNET,
        Kind.of("eegtcnet", EegTcNet.class, "EEG-TCNet (Ingolfsson et al. 2020)"),
        Kind.of("atcnet", AtcNet.class, "ATCNet (Altaheri et al. 2023)"),
        Kind.of("eegconformer", EegConformer.class, "EEG Conformer (Song et al. 2023)"),
        Kind.of("tsseffnet", TsSeffNet.class, "TS-SEFFNet (Li et al. 2021)"),
        Kind.of("ldm-eeg", LdmEeg.class, "LDM-EEG (Lei and Liu 2023)"),
        Kind.of("sst-emotionnet", SstEmotionNet.class, "SST-EmotionNet (Jia et al. 2020)"),
        Kind.of("se", SqueezeExcite.class, "Squeeze and excitation (Hu et al. 2018)"),
        Kind.of("gsop", Gsop.class, "Global second-order pooling (Gao et al. 2019)"),
        Kind.of("fca", Fca.class, "Frequency channel attention (Qin et al. 2021)"),
        Kind.of("encnet", EncNet.class, "Context encoding (Zhang et al. 2018)"),
        Kind.of("eca", Eca.class, "Efficient channel attention (Wang et al. 2020)"),
        Kind.of("ge", GatherExcite.class, "Gather and excite (Hu et al. 2018)"),
        Kind.of("gct", Gct.class, "Gated channel transformation (Yang et al. 2020)"),
        Kind.of("srm", Srm.class, "Style-based recalibration (Lee et al. 2019)"),
        Kind.of("cbam", Cbam.class, "Convolutional block attention (Woo et al. 2018)"),
        Kind.of("cat", Cat.class, "Collaborative attention (Wu et al. 2023)"),
        Kind.of("catlite", CatLite.class, "The channel half of CAT (Wimpff et al. 2023)"),
        Kind.of("kam", Kam.class, "Kernel attention (Kuang and Michoski 2022)"),
        Kind.of("mcam", Mcam.class, "Monotonicity-constrained attention (Kuang et al. 2022)"),
        Kind.of("qkv", Qkv.class, "Self-attention with no softmax (Kuang et al. 2022)"));
  }
}
