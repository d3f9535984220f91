package org.eegsweep.training.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;

/** The engines on the class path. */
public final class Engines {
  public static final String AUTO = "auto";

  public static final String BIGDL = "bigdl";
  public static final String TORCH = "torch";

  /**
   * An engine that is ready to train.
   *
   * @param notes messages to show the user once: why the engine is not the default one, and its
   *     warnings
   */
  public record Choice(Engine engine, List<String> notes) {}

  private Engines() {}

  /** Checks only that the engine's name is known, for a command that trains nothing. */
  public static void checkName(String name) {
    List<String> names =
        Stream.concat(all().map(Engine::name), Stream.of(TORCH, AUTO)).distinct().toList();
    if (names.stream().noneMatch(name::equalsIgnoreCase)) {
      throw new BadInput("Cannot find engine \"" + name + "\". " + Spelling.hint(name, names));
    }
  }

  /**
   * Checks that the engine is on the class path without loading any native library, as suits the
   * Spark driver.
   */
  public static void check(String name) {
    candidates(name);
  }

  /** Whether the torch engine's jar is on the class path. */
  public static boolean hasTorch() {
    return all().anyMatch(engine -> engine.name().equals(TORCH));
  }

  /** The default engine's {@link Engine#relativeSpeed}. */
  public static double relativeSpeed() {
    return all().findFirst().map(Engine::relativeSpeed).orElse(1.0);
  }

  /** As {@link #check}, for tasks that will be given GPUs. */
  public static void checkForGpus(String name) {
    forGpus(name);
  }

  /** The engine of this name, or for {@link #AUTO} the first that can run here, on the CPU. */
  public static Engine named(String name) {
    return choose(name).engine();
  }

  /** Chooses an engine for the CPU. */
  public static Choice choose(String name) {
    List<String> obstacles = new ArrayList<>();
    List<Engine> candidates = candidates(name);
    for (Engine engine : candidates) {
      Optional<String> obstacle = engine.obstacle();
      if (obstacle.isEmpty()) {
        return choice(
            engine,
            obstacles.stream().map(why -> why + " Using " + engine.name() + " instead.").toList());
      }
      obstacles.add("Cannot use engine " + engine.name() + ": " + obstacle.get());
    }
    if (candidates.stream().noneMatch(engine -> engine.name().equals(TORCH))) {
      obstacles.add("Or use --engine " + TORCH + ".");
    }
    throw new BadInput(String.join(" ", obstacles));
  }

  /** Chooses an engine for the GPU at this address, and never falls back on the CPU. */
  public static Choice choose(String name, String gpu) {
    GpuEngine engine = forGpus(name);
    String why = "Using engine " + engine.name() + ", since Spark gives each task a GPU.";
    return choice(engine.on(gpu), name.equalsIgnoreCase(AUTO) ? List.of(why) : List.of());
  }

  private static Choice choice(Engine engine, List<String> reasons) {
    return new Choice(engine, Stream.concat(reasons.stream(), engine.warnings().stream()).toList());
  }

  private static GpuEngine forGpus(String name) {
    for (Engine engine : candidates(name)) {
      if (engine instanceof GpuEngine able) {
        return able;
      }
    }
    throw new BadInput(
        name.equalsIgnoreCase(AUTO)
            ? "Cannot use a GPU without the torch engine. Add eegsweep-torch-cuda.jar with --jars (see docs/engines.md)."
            : "Cannot use a GPU with engine %s, which trains on the CPU. Use --engine torch, or ask Spark for no GPU."
                .formatted(name));
  }

  private static List<Engine> candidates(String name) {
    checkName(name);
    List<Engine> chosen =
        all().filter(e -> name.equalsIgnoreCase(AUTO) || name.equalsIgnoreCase(e.name())).toList();
    if (chosen.isEmpty()) {
      throw new BadInput(
          "Cannot find the jar of engine %s. Use bin/eegsweep, or add eegsweep-torch.jar with --jars (see docs/engines.md)."
              .formatted(name));
    }
    return chosen;
  }

  /** All engines, the default first, whatever the order of the jars. */
  private static Stream<Engine> all() {
    return ServiceLoader.load(Engine.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(engine -> !engine.name().equals(BIGDL)));
  }
}
