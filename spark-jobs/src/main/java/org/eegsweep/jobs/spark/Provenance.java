package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** This build of eegsweep, and the machine that it runs on. */
public final class Provenance {
  public static final String VERSION = version();

  private Provenance() {}

  /**
   * The versions and the hardware that are recorded with a result. They are no part of the cell's
   * id.
   */
  public static Map<String, String> of(String engine, String description, String device) {
    Map<String, String> facts = new TreeMap<>();
    facts.put("version", VERSION);
    facts.put("engine", engine);
    facts.put("engine_description", description);
    facts.put("device", device);
    facts.put("spark", org.apache.spark.package$.MODULE$.SPARK_VERSION());
    facts.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
    facts.put("platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    processor().ifPresent(name -> facts.put("processor", name));
    return facts;
  }

  private static Optional<String> processor() {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc/cpuinfo"), StandardCharsets.ISO_8859_1)) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .findFirst()
          .map(line -> line.replaceFirst(".*?:\\s*", ""));
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  private static String version() {
    try (InputStream in =
        Provenance.class.getResourceAsStream("/org/eegsweep/jobs/release.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
