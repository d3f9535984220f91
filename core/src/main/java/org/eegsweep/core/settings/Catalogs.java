package org.eegsweep.core.settings;

import java.lang.ref.WeakReference;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.WeakHashMap;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.jspecify.annotations.Nullable;

/** Finds the kinds that the {@link Catalog}s on the current thread's class loader offer. */
final class Catalogs {
  /** A class loader's kinds, as long as it has so many jars: Spark adds jars to a live loader. */
  private record Loaded(int jars, Map<Class<?>, List<Kind>> families) {}

  /** The values are weak too, since a kind's class would keep its loader alive. */
  private static final Map<ClassLoader, WeakReference<Loaded>> CACHE = new WeakHashMap<>();

  private Catalogs() {}

  static synchronized List<Kind> kinds(Class<?> family) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    int jars = 0;
    for (ClassLoader each = loader; each != null; each = each.getParent()) {
      jars += each instanceof URLClassLoader urls ? urls.getURLs().length : 0;
    }
    WeakReference<Loaded> cached = CACHE.get(loader);
    Loaded loaded = cached == null ? null : cached.get();
    if (loaded == null || loaded.jars() != jars) {
      loaded = new Loaded(jars, new HashMap<>());
      CACHE.put(loader, new WeakReference<>(loaded));
    }
    return loaded.families().computeIfAbsent(family, unused -> load(family, loader));
  }

  private static List<Kind> load(Class<?> family, @Nullable ClassLoader loader) {
    Map<String, Kind> kinds = new LinkedHashMap<>();
    try {
      for (Catalog catalog : ServiceLoader.load(Catalog.class, loader)) {
        for (Kind kind : catalog.kinds()) {
          if (family.isAssignableFrom(kind.settings())) {
            Kind earlier = kinds.put(Spelling.fold(kind.name()), kind);
            if (earlier != null) {
              throw new BadInput(
                  "Cannot offer two kinds named %s: %s and %s. Rename one of them."
                      .formatted(
                          kind.name(), earlier.settings().getName(), kind.settings().getName()));
            }
          }
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new BadInput("Cannot load a catalog: " + e.getMessage() + ".", e);
    }
    return List.copyOf(kinds.values());
  }
}
