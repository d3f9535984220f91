package org.eegsweep.jobs.cli;

/**
 * Loads the Vector API's module into the running JVM, if the launcher allows that. With {@code
 * --add-modules} the JVM would print a warning about incubator modules, which JDK 17 has no way to
 * switch off.
 */
final class VectorModule {
  private static final String LOADER = "jdk.internal.module";

  private VectorModule() {}

  static void load() {
    if (!Object.class.getModule().isExported(LOADER, VectorModule.class.getModule())) {
      return;
    }
    try {
      Class.forName(LOADER + ".Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException absent) {
      // The engine then trains without vectors, and warns of it.
    }
  }
}
