package org.eegsweep.core.settings;

import java.util.List;

/**
 * Provides {@link Kind}s, such as backbones and attention modules, to specs. Catalogs are found by
 * {@link java.util.ServiceLoader}, so a user's jar adds its own.
 */
public interface Catalog {
  List<Kind> kinds();
}
