package org.eegsweep.jobs.spec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  private SpecFiles() {}

  /** Whether a location is a URI, such as {@code hdfs://…}, and not a path of this machine. */
  public static boolean isUri(String location) {
    return URI.matcher(location).matches();
  }

  /** A location as it was meant: beside the spec that wrote it, or else in the current folder. */
  public static String resolve(String location, Origin written) {
    if (isUri(location)) {
      return location;
    }
    try {
      if (location.equals("~") || location.startsWith("~/")) {
        String home =
            Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return Path.of(home, location.substring(1)).toString();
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

  static Value.Section read(Path file, List<String> known) {
    return read(file, known, List.of());
  }

  private static Value.Section read(Path file, List<String> known, List<Path> children) {
    Value.Section own =
        Values.section(parse(file), "the spec", "\"data: {dataset: synthetic}\", a section a line");
    Map<String, Value> entries = new LinkedHashMap<>(own.entries());
    Value parent = entries.remove(EXTENDS);
    List<Change> changes = Change.allOf(new Value.Section(entries, own.origin()));
    Values.checkNames(changes, Stream.concat(known.stream(), Stream.of(EXTENDS)).toList(), "");
    Map<String, Value> inherited = Map.of();
    if (parent != null) {
      List<Path> chain = Stream.concat(children.stream(), Stream.of(file)).toList();
      try {
        inherited = read(parent(parent, chain), known, chain).entries();
      } catch (BadInput e) {
        throw e.at(parent.origin());
      }
    }
    return Change.apply(changes, new Value.Section(inherited, own.origin()));
  }

  private static Path parent(Value written, List<Path> chain) {
    if (!(written instanceof Value.Scalar name)) {
      throw new BadInput(
          "Cannot extend "
              + Values.text(written)
              + ". Name one file, as in extends: _recipe.yaml.");
    }
    Path parent = Path.of(resolve(name.text(), name.origin()));
    if (chain.stream().map(SpecFiles::real).anyMatch(real(parent)::equals)) {
      String circle =
          Stream.concat(chain.stream(), Stream.of(parent))
              .map(Path::toString)
              .collect(Collectors.joining(" extends "));
      throw new BadInput("Cannot extend in a circle: " + circle + ". Remove one of these lines.");
    } else if (chain.size() >= MAX_FILES) {
      throw new BadInput(
          "Cannot extend through more than " + MAX_FILES + " files. Merge some of them.");
    }
    return parent;
  }

  private static Value parse(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInput("Cannot read spec " + file + ": it is a folder. Name a YAML file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Yaml.read(in, file.toString());
    } catch (NoSuchFileException e) {
      throw new BadInput("Cannot find spec: " + file + ". Check the path.", e);
    } catch (IOException e) {
      throw new BadInput(
          "Cannot read spec: " + e.getMessage() + ". Check its path and permissions.", e);
    }
  }

  /** Drops each "..", unless a symbolic link makes that lead elsewhere. */
  private static Path tidy(Path path) {
    Path shorter = path.normalize();
    return real(shorter).equals(real(path)) ? shorter : real(path);
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }
}
