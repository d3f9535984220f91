package org.eegsweep.jobs.plan;

import java.io.Serializable;
import org.eegsweep.core.settings.Bound;

/**
 * A checked section of a spec, as the JSON of {@link Bound}'s two forms. Text is what travels to
 * executors, and is small enough to keep for every row of a large grid.
 */
public record Settled(String resolved, String identity) implements Serializable {
  static Settled of(Bound<?> bound) {
    return new Settled(bound.resolved().json(), bound.identity().json());
  }

  public <T> T bind(Class<T> type) {
    return Bound.parse(resolved, type);
  }
}
