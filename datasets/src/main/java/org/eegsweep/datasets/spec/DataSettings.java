package org.eegsweep.datasets.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Units;

/** Reads the settings of {@code data:} that take more than one form. */
public final class DataSettings {
  private record Numbers(
      @Range(above = 0, max = 1e6) Optional<Double> resample,
      @Range(above = 0) Optional<Double> reject) {}

  private DataSettings() {}

  public static Optional<Double> resample(Value written, Optional<Double> usual) {
    return choose(written, usual, value -> numbers("resample", value).resample());
  }

  /** Reads {@code reject}. A bare number is the amplitude. */
  public static Optional<Rejection> reject(Value written, Optional<Rejection> usual) {
    return choose(
        written,
        usual,
        value ->
            value instanceof Value.Section
                ? Optional.of(BoundSection.of(value, Rejection.class, "data.reject").value())
                : numbers("reject", value).reject().map(Rejection::at));
  }

  /** Reads {@code sliding}. A bare number is the window length. */
  public static Optional<SlidingWindow> sliding(Value written, Optional<SlidingWindow> usual) {
    return choose(
        written,
        usual,
        value -> {
          Value section = value instanceof Value.Scalar ? section("length", value) : value;
          return Optional.of(BoundSection.of(section, SlidingWindow.class, "data.sliding").value());
        });
  }

  /**
   * The µV per stored unit, keyed by {@link Electrodes#key}, for the electrodes whose unit the spec
   * sets.
   */
  public static Map<String, Double> units(Value written, List<String> electrodes, Header header) {
    Map<String, Double> units = new TreeMap<>();
    List<String> keys = electrodes.stream().map(Electrodes::key).toList();
    if (!(written instanceof Value.Section section)) {
      keys.forEach(key -> units.put(key, microvolts(written)));
      return units;
    }
    List<String> present = new ArrayList<>(keys);
    present.removeAll(Electrodes.missing(keys, header));
    Map<Integer, String> chosen = new HashMap<>();
    present.forEach(key -> chosen.put(Electrodes.find(List.of(key), header)[0], key));
    section
        .entries()
        .forEach(
            (name, unit) -> {
              if (!Electrodes.missing(List.of(name), header).isEmpty()) {
                throw new BadInput(
                        "Cannot set the unit of %s: %s has no such channel. %s"
                            .formatted(
                                name, header.name(), Spelling.hint(name, Electrodes.names(header))))
                    .at(unit.origin());
              }
              double size = microvolts(unit);
              int channel = Electrodes.find(List.of(name), header)[0];
              if (chosen.containsKey(channel)) {
                units.put(chosen.get(channel), size);
              }
            });
    return units;
  }

  private static double microvolts(Value unit) {
    return Units.microvolts(unit instanceof Value.Scalar scalar ? scalar.text() : "?")
        .orElseThrow(
            () ->
                new BadInput("Cannot use the unit %s. Use nV, uV, mV or V.".formatted(unit.json()))
                    .at(unit.origin()));
  }

  /** An omitted setting takes the data set's default; {@code none} disables the step. */
  private static <T> Optional<T> choose(
      Value written, Optional<T> usual, Function<Value, Optional<T>> read) {
    if (written instanceof Value.Empty) {
      return usual;
    }
    return written instanceof Value.Scalar s && Spelling.fold(s.text()).matches("none|off|false")
        ? Optional.empty()
        : read.apply(written);
  }

  private static Numbers numbers(String name, Value value) {
    return BoundSection.of(section(name, value), Numbers.class, "data").value();
  }

  private static Value section(String name, Value value) {
    return new Value.Section(Map.of(name, value), value.origin());
  }
}
