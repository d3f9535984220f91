package org.eegsweep.jobs.plan;

import java.io.Serializable;
import org.eegsweep.core.settings.BoundSection;

/**
 * A validated section of a spec, as the JSON of {@link BoundSection}'s resolved and identity forms.
 * Strings can be sent to executors, and are small enough to keep for every variant of a large grid.
 */
public record ResolvedSection(String resolved, String identity) implements Serializable {
  static ResolvedSection of(BoundSection<?> bound) {
    return new ResolvedSection(bound.resolved().json(), bound.identity().json());
  }

  public <T> T bind(Class<T> type) {
    return BoundSection.parse(resolved, type);
  }
}
