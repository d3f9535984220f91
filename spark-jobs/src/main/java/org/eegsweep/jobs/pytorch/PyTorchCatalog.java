package org.eegsweep.jobs.pytorch;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.core.settings.Catalog;
import java.util.List;

/** PyTorch modules, as a value of {@code model.type}. */
public final class PyTorchCatalog implements Catalog {
@Override public List<Kind> kinds() { return List.of(Kind.of("pytorch", PyTorchModule.class, "A PyTorch module of your own, or one of Braindecode's")); }
}