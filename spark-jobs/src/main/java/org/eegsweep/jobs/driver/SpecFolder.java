package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.jobs.workspace.Location;

/** Finds the specs that a command's argument stands for. */
public final class SpecFolder {
  private static final Pattern SPEC = Pattern.compile("(?is)[^_.].*\\.ya?ml");

  private SpecFolder() {}

  /** A folder's specs in the order of their names, or else the one file. */
  public static List<String> list(String location, Configuration hadoop) {
    String folder =
        SpecFiles.isUri(location) ? SpecFiles.resolve(location, new Origin("SPEC", 0)) : location;
    List<String> names;
    try {
      Location place = Location.of(folder, hadoop);
      if (location.isEmpty()
          || !place.exists()
          || !place.system().getFileStatus(place.path()).isDirectory()) {
        return List.of(location);
      }
      names =
          place.list().stream()
              .filter(file -> !file.isDirectory())
              .map(file -> file.getPath().getName())
              .filter(SPEC.asMatchPredicate())
              .sorted(Labels.ORDER)
              .toList();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(
          "Cannot read spec: " + e.getMessage() + ". Check its path and permissions.", e);
    }
    if (names.isEmpty()) {
      throw new BadInput(
          "Cannot find a spec in %s. Name a YAML file, or a folder that holds some whose names do not start with _."
              .formatted(location));
    }
    return names.stream().map(name -> folder.replaceFirst("/?$", "/") + name).toList();
  }

  /** Sweeps of one name would write one folder, as would two that differ in case on some disks. */
  static void checkNames(List<Spec> specs) {
    Map<String, Spec> named = new HashMap<>();
    for (Spec spec : specs) {
      Spec other = named.put(spec.name().toLowerCase(Locale.ROOT), spec);
      if (other != null) {
        throw new BadInput(
            "Cannot have two sweeps named %s: %s and %s. Give each a name of its own, or start the file's name with _ if it is only extended."
                .formatted(spec.name(), other.origin().source(), spec.origin().source()));
      }
    }
  }
}
