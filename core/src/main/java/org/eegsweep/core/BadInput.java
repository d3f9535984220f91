package org.eegsweep.core;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An error in the user's input. Its message says where the error is, what is wrong and how to fix
 * it, and is shown with no stack trace.
 *
 * <p>Code that knows the setting but not the file calls {@link #about}. Its callers add their part
 * of the setting's path with {@link #within}. The code that holds the spec turns that path into a
 * line number with {@code Value.locate}.
 */
public final class BadInput extends RuntimeException {
  private final String problem;
  private final List<String> path;
  private final @Nullable Origin origin;

  public BadInput(String problem) {
    this(problem, List.of(), null, null);
  }

  public BadInput(String problem, Throwable cause) {
    this(problem, List.of(), null, cause);
  }

  private BadInput(
      String problem, List<String> path, @Nullable Origin origin, @Nullable Throwable cause) {
    super(origin == null ? problem : origin + ": " + problem, cause);
    this.problem = problem;
    this.path = path;
    this.origin = origin;
  }

  /** The message without its file and line. */
  public String problem() {
    return problem;
  }

  /** Names the setting at fault, by its dotted path from the section being read. */
  public BadInput about(String setting) {
    return new BadInput(problem, List.of(setting.split("\\.")), origin, getCause());
  }

  /** Puts the name of the enclosing section before the setting's path. */
  public BadInput within(String section) {
    List<String> longer = Stream.concat(Stream.of(section.split("\\.")), path.stream()).toList();
    return new BadInput(problem, longer, origin, getCause());
  }

  /** Sets the error's origin, unless a more precise one is already set. */
  public BadInput at(Origin place) {
    return origin == null ? new BadInput(problem, path, place, getCause()) : this;
  }

  /** The path of the setting at fault, as far as it is known. */
  public List<String> path() {
    return path;
  }
}
