package org.eegsweep.training.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;

/** The engines on the class path. */
public final class Engines {
  public static final String AUTO = "auto";

  private Engines() {}

  /** Checks the name without loading any native library, as a driver should. */
  public static void check(String name) {
    candidates(name);
  }

  /** The engine of this name, or for {@link #AUTO} the first that can run here. */
  public static Engine named(String name) {
    List<String> obstacles = new ArrayList<>();
    for (Engine engine : candidates(name)) {
      Optional<String> obstacle = engine.obstacle();
      if (obstacle.isEmpty()) {
        return engine;
      }
      obstacles.add("Cannot use engine " + engine.name() + ": " + obstacle.get());
    }
    throw new BadInput(String.join(" ", obstacles));
  }

  private static List<Engine> candidates(String name) {
    List<Engine> all =
        ServiceLoader.load(Engine.class).stream().map(ServiceLoader.Provider::get).toList();
    List<Engine> chosen =
        all.stream()
            .filter(e -> name.equalsIgnoreCase(AUTO) || name.equalsIgnoreCase(e.name()))
            .toList();
    if (chosen.isEmpty()) {
      List<String> names = Stream.concat(all.stream().map(Engine::name), Stream.of(AUTO)).toList();
      throw new BadInput("Cannot find engine \"" + name + "\". " + Spelling.hint(name, names));
    }
    return chosen;
  }
}
