package org.eegsweep.jobs.pytorch;

import java.util.List;
import org.eegsweep.core.settings.Catalog;
import org.eegsweep.core.settings.Kind;

/** PyTorch modules, as a value of {@code model.type}. */
public final class PyTorchCatalog implements Catalog {
  @Override
  public List<Kind> kinds() {
    return List.of(
        Kind.of(
            "pytorch",
            PyTorchModule.class,
            "A PyTorch module of your own, or one of Braindecode's"));
  }
}
