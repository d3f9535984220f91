package org.eegsweep.zoo;

import java.util.List;
import org.eegsweep.core.settings.Catalog;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.zoo.attention.Cbam;
import org.eegsweep.zoo.attention.Eca;
import org.eegsweep.zoo.attention.SqueezeExcite;
import org.eegsweep.zoo.backbones.CompactNet;

/** The networks and attention modules that come with eegsweep. */
public final class Zoo implements Catalog {
  @Override
  public List<Kind> kinds() {
    return List.of(
        Kind.of("basenet", CompactNet.class, "BaseNet (Wimpff et al. 2023)"),
        Kind.of("se", SqueezeExcite.class, "Squeeze and excitation (Hu et al. 2018)"),
        Kind.of("eca", Eca.class, "Efficient channel attention (Wang et al. 2020)"),
        Kind.of("cbam", Cbam.class, "Convolutional block attention (Woo et al. 2018)"));
  }
}
