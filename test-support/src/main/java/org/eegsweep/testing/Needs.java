package org.eegsweep.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Checks a test's prerequisites outside the checkout. If one is missing, the test is skipped, or
 * fails in CI.
 */
public final class Needs {
  private Needs() {}

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("eegsweep.root")).toAbsolutePath().normalize();
  }

  /** A file or folder of the reference data beside the checkout, such as {@code golden/models}. */
  public static Path shared(String relative) {
    Path path = root().resolveSibling("shared").resolve(relative);
    that(Files.exists(path), "../shared/" + relative + " is not here");
    return path;
  }

  /** Skips the test, or fails it in CI, unless the condition holds. */
  public static void that(boolean present, String otherwise) {
    if (present) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      fail("Nothing is skipped with CI=true, but " + otherwise);
    }
    abort(otherwise);
  }
}
