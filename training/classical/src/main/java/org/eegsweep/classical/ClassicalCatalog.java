package org.eegsweep.classical;

import java.util.List;
import org.eegsweep.core.settings.Catalog;
import org.eegsweep.core.settings.Kind;

/** The classical models, as values of {@code model.type}. */
public final class ClassicalCatalog implements Catalog {
  @Override
  public List<Kind> kinds() {
    return List.of(
        Kind.of(
            "tangent-space",
            TangentSpace.class,
            "Logistic regression in the Riemannian tangent space (Barachant et al. 2012)"),
        Kind.of(
            "mdm",
            Mdm.class,
            "Minimum distance to the Riemannian class mean (Barachant et al. 2012)"),
        Kind.of(
            "csp-lda",
            CspLda.class,
            "Common spatial patterns and linear discriminant analysis (Ramoser et al. 2000)"));
  }
}
