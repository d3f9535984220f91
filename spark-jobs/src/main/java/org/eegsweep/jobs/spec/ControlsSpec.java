package org.eegsweep.jobs.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Value;
import org.eegsweep.reports.results.Control;

/** A spec's {@code controls}. */
public record ControlsSpec(@Default("none") List<Choice> controls) {
  static final String KEY = "controls";

  /** Each {@link Control.Kind}, and two shorthands. */
  public enum Choice {
    SHUFFLED,
    BEFORE_CUE,
    EYES,
    BANDS,
    CLASSICAL,
    ALL,
    NONE
  }

  /** Reads the controls from a spec's root, in the order of their rows. */
  static List<Control.Kind> of(Value.Section root) {
    Map<String, Value> written = new HashMap<>(root.entries());
    written.keySet().retainAll(Set.of(KEY));
    List<Choice> chosen =
        BoundSection.of(new Value.Section(written, root.origin()), ControlsSpec.class, "")
            .value()
            .controls();
    return Stream.of(Control.Kind.values())
        .filter(kind -> chosen.contains(Choice.ALL) || chosen.contains(Choice.valueOf(kind.name())))
        .toList();
  }
}
