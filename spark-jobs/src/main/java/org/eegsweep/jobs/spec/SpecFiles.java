package org.eegsweep.jobs.spec;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;

/** Reads a spec's file, on top of the files that it extends. */
public final class SpecFiles {
  private static final String EXTENDS = "extends";
  private static final int MAX_FILES = 32;
  private static final Pattern URI = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+://.*|file:/.*");

  private static final Pattern PARTS = Pattern.compile("(?s)([^:]+:(?://[^/]*)?)(.*)");
  private static final Pattern PASSWORD =
      Pattern.compile("(?s)([^:/]+://)[^/:@]+:(?!\\d*/)[^@]*@(.*)");

  /** Opens the files that are named by a URI. */
  @FunctionalInterface
  public interface Store {
    InputStream open(String uri) throws IOException;
  }

  private SpecFiles() {}

  /** Whether a location is a URI, such as {@code hdfs://…}, and not a path of this machine. */
  public static boolean isUri(String location) {
    return URI.matcher(location).matches();
  }

  /**
   * Resolves a relative location against the folder of the spec that contains it, or else the
   * current folder.
   */
  public static String resolve(String location, Origin written) {
    Matcher secret = PASSWORD.matcher(location);
    if (secret.matches()) {
      throw new BadInput(
              "Cannot use %s%s with a secret in its address, which logs and results would show. Give it in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or in Hadoop's settings."
                  .formatted(secret.group(1), secret.group(2)))
          .at(written);
    } else if (isUri(location)) {
      return location;
    }
    try {
      if (location.equals("~") || location.startsWith("~/")) {
        String home =
            Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return Path.of(home, location.substring(1)).toString();
      }
      Matcher beside = PARTS.matcher(written.source());
      if (isUri(written.source()) && beside.matches() && !location.startsWith("/")) {
        return beside.group(1) + Path.of(beside.group(2)).resolveSibling(location).normalize();
      }
      Path path =
          written.line() > 0
              ? Path.of(written.source()).resolveSibling(location)
              : Path.of(location);
      return tidy(path).toString();
    } catch (InvalidPathException e) {
      throw new BadInput(
              "Cannot use the path \"" + location + "\": " + e.getReason() + ". Rename it.", e)
          .at(written);
    }
  }

  static Value.Section read(String file, Store store, List<String> known) {
    return read(isUri(file) ? resolve(file, new Origin("SPEC", 0)) : file, store, known, List.of());
  }

  private static Value.Section read(
      String file, Store store, List<String> known, List<String> children) {
    Value.Section own =
        SpecValues.section(
            parse(file, store), "the spec", "\"data: {dataset: synthetic}\", a section a line");
    Map<String, Value> entries = new LinkedHashMap<>(own.entries());
    Value parent = entries.remove(EXTENDS);
    List<SettingChange> changes = SettingChange.allOf(new Value.Section(entries, own.origin()));
    SpecValues.checkNames(changes, Stream.concat(known.stream(), Stream.of(EXTENDS)).toList(), "");
    Map<String, Value> inherited = Map.of();
    if (parent != null) {
      List<String> chain = Stream.concat(children.stream(), Stream.of(file)).toList();
      try {
        inherited = read(parent(parent, chain), store, known, chain).entries();
      } catch (BadInput e) {
        throw e.at(parent.origin());
      }
    }
    return SettingChange.apply(changes, new Value.Section(inherited, own.origin()));
  }

  private static String parent(Value written, List<String> chain) {
    if (!(written instanceof Value.Scalar name)) {
      throw new BadInput(
          "Cannot extend "
              + SpecValues.text(written)
              + ". Name one file, as in extends: _recipe.yaml.");
    }
    String parent = resolve(name.text(), name.origin());
    if (chain.stream().map(SpecFiles::identity).anyMatch(identity(parent)::equals)) {
      String circle =
          Stream.concat(chain.stream(), Stream.of(parent)).collect(Collectors.joining(" extends "));

      throw new BadInput("Cannot extend in a circle: " + circle + ". Remove one of these lines.");
    } else if (chain.size() >= MAX_FILES) {
      throw new BadInput(
          "Cannot extend through more than " + MAX_FILES + " files. Merge some of them.");
    }
    return parent;
  }

  static Value parse(String file, Store store) {
    if (!isUri(file) && Files.isDirectory(Path.of(file))) {
      throw new BadInput("Cannot read spec " + file + ": it is a folder. Name a YAML file.");
    }
    try (InputStream in = isUri(file) ? store.open(file) : Files.newInputStream(Path.of(file))) {
      return Yaml.read(in, file);
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new BadInput("Cannot find spec: " + file + ". Check the path.", e);
    } catch (IOException e) {
      throw new BadInput(
          "Cannot read spec: " + e.getMessage() + ". Check its path and permissions.", e);
    }
  }

  /** Removes ".." segments, unless a symbolic link would make the shorter path point elsewhere. */
  private static Path tidy(Path path) {
    Path shorter = path.normalize();
    return real(shorter).equals(real(path)) ? shorter : real(path);
  }

  private static String identity(String file) {
    return isUri(file) ? file : real(Path.of(file)).toString();
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }
}
