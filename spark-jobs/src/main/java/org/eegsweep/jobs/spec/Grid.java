package org.eegsweep.jobs.spec;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Value;

/** A cross product of values, each axis a setting's path. The last axis changes fastest. */
record Grid(List<Axis> axes) {
  static final String KEY = "grid";

  record Axis(List<String> path, List<Value> values) {}

  /** Reads the {@code grid} of a spec or a variant, which may have none. */
  static Grid of(Value.Section owner) {
    Value written = owner.entries().get(KEY);
    if (written == null) {
      return new Grid(List.of());
    }
    Value.Section section = SpecValues.section(written, KEY, "{training.batch: [32, 64]}");
    List<SettingChange> leaves =
        SettingChange.allOf(section).stream().flatMap(SettingChange::leaves).toList();
    if (leaves.isEmpty()) {
      throw new BadInput(
              "Cannot sweep an empty grid. Add a setting with its values, or remove the grid.")
          .at(written.origin());
    }
    SpecValues.checkNames(leaves, Spec.SETTINGS, " in grid");
    Map<List<String>, Axis> axes = new LinkedHashMap<>();
    for (SettingChange leaf : leaves) {
      if (axes.put(leaf.path(), axis(leaf)) != null) {
        throw new BadInput("Cannot sweep " + leaf.dotted() + " twice. Keep one of the lists.")
            .at(leaf.value().origin());
      }
    }
    return new Grid(List.copyOf(axes.values()));
  }

  /** Returns this grid without the axes at these paths, which a stronger override has fixed. */
  Grid without(Collection<List<String>> paths) {
    return new Grid(axes.stream().filter(axis -> !paths.contains(axis.path())).toList());
  }

  Grid times(Grid inner) {
    return new Grid(
        Stream.concat(without(inner.paths()).axes.stream(), inner.axes.stream()).toList());
  }

  List<List<String>> paths() {
    return axes.stream().map(Axis::path).toList();
  }

  BigInteger size() {
    return axes.stream()
        .map(axis -> BigInteger.valueOf(axis.values().size()))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  List<SettingChange> point(int index) {
    SettingChange[] point = new SettingChange[axes.size()];
    int rest = index;
    for (int i = axes.size() - 1; i >= 0; i--) {
      List<Value> values = axes.get(i).values();
      point[i] = new SettingChange(axes.get(i).path(), values.get(rest % values.size()));
      rest /= values.size();
    }
    return List.of(point);
  }

  /**
   * Returns a label such as {@code reduction=2 lr=1e-3}. Each path is shortened to a suffix that is
   * unique in the grid.
   */
  String label(List<SettingChange> point) {
    return point.stream()
        .map(c -> shortName(c.path()) + "=" + SpecValues.text(c.value()))
        .collect(Collectors.joining(" "));
  }

  private String shortName(List<String> path) {
    int length = path.get(path.size() - 1).equals("type") ? 2 : 1;
    while (length < path.size() && isShared(end(path, length))) {
      length++;
    }
    return String.join(".", end(path, length));
  }

  private boolean isShared(List<String> end) {
    return axes.stream().filter(axis -> end(axis.path(), end.size()).equals(end)).count() > 1;
  }

  private static List<String> end(List<String> path, int length) {
    return path.subList(Math.max(0, path.size() - length), path.size());
  }

  private static Axis axis(SettingChange leaf) {
    Value value = leaf.value();
    List<Value> values = value instanceof Value.Items list ? list.items() : List.of(value);
    if (values.isEmpty() || value instanceof Value.Empty) {
      throw new BadInput(
              "Cannot sweep "
                  + leaf.dotted()
                  + " over an empty list. List its values, or remove it from the grid.")
          .at(value.origin());
    }
    return new Axis(leaf.path(), values);
  }
}
