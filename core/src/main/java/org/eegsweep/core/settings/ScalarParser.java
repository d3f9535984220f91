package org.eegsweep.core.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.Spelling;

/** Parses a scalar's text into a setting's number, boolean, enum constant or string. */
final class ScalarParser {
  private static final Set<Type> INTS = Set.of(int.class, Integer.class);
  private static final Set<Type> LONGS = Set.of(long.class, Long.class);
  private static final Set<Type> DOUBLES = Set.of(double.class, Double.class);
  private static final Set<Type> FLAGS = Set.of(boolean.class, Boolean.class);
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

  private ScalarParser() {}

  /** Returns the parsed value, or empty if the text is not of the type or is out of range. */
  static Optional<Object> parse(String text, Class<?> type, Optional<Range> range) {
    if (type == String.class) {
      return Optional.of(text);
    } else if (type.isEnum()) {
      return Stream.<Object>of(type.getEnumConstants())
          .filter(choice -> Spelling.fold(spell(choice)).equals(Spelling.fold(text)))
          .findFirst();
    } else if (FLAGS.contains(type)) {
      return switch (Spelling.fold(text)) {
        case "true", "yes", "on" -> Optional.of(true);
        case "false", "no", "off" -> Optional.of(false);
        default -> Optional.empty();
      };
    } else if (INTS.contains(type) || LONGS.contains(type) || DOUBLES.contains(type)) {
      return number(text, type)
          .filter(n -> range.map(r -> holds(r, n.doubleValue())).orElse(true))
          .map(n -> n);
    }
    throw new IllegalArgumentException("Cannot have a setting of type: " + type.getName());
  }

  /** The canonical spelling of a value. */
  static String spell(Object value) {
    if (value instanceof Enum<?> choice) {
      return Spelling.kebab(choice.name());
    } else if (value instanceof Double number) {
      // Double.toString changed between JDKs, and cell ids must not.
      BigDecimal exact = new BigDecimal(number);
      for (int digits = 1; ; digits++) {
        BigDecimal rounded = exact.round(new MathContext(digits));
        if (rounded.doubleValue() == number) {
          BigDecimal bare = rounded.stripTrailingZeros();
          return Math.abs(bare.scale()) > 20 ? bare.toString() : bare.toPlainString();
        }
      }
    }
    return value.toString();
  }

  static List<String> choices(Class<?> type) {
    return Stream.of(type.getEnumConstants()).map(ScalarParser::spell).toList();
  }

  static String accepted(Type type, Optional<Range> range) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      String inner = accepted(arguments[arguments.length - 1], range);
      if (generic.getRawType() == Optional.class) {
        return inner + ", or none";
      }
      return (generic.getRawType() == Map.class ? "a mapping, each value " : "a list, each item ")
          + inner;
    }
    Class<?> plain = (Class<?>) type;
    String limits = range.map(ScalarParser::limits).orElse("");
    if (INTS.contains(plain) || LONGS.contains(plain)) {
      return "a whole number" + limits;
    } else if (DOUBLES.contains(plain)) {
      return "a number" + limits;
    } else if (FLAGS.contains(plain)) {
      return "true or false";
    } else if (plain.isEnum()) {
      return "one of " + String.join(", ", choices(plain));
    } else if (plain.isRecord()) {
      return "a mapping of "
          + String.join(", ", Setting.of(plain).stream().map(Setting::name).toList());
    } else if (plain.isInterface() && plain != Value.class) {
      return "one of " + String.join(", ", Kind.allOf(plain).stream().map(Kind::name).toList());
    }
    return "a text";
  }

  private static Optional<Number> number(String written, Class<?> type) {
    String text = written.strip().replace('\u2212', '-').replaceAll("(?<=\\d)_(?=\\d)", "");
    if (!NUMBER.matcher(text).matches()) {
      return Optional.empty();
    }
    BigDecimal number = new BigDecimal(text);
    if (DOUBLES.contains(type)) {
      return Optional.<Number>of(number.doubleValue())
          .filter(n -> Double.isFinite(n.doubleValue()));
    }
    try {
      return INTS.contains(type)
          ? Optional.of(number.intValueExact())
          : Optional.of(number.longValueExact());
    } catch (ArithmeticException notWhole) {
      return Optional.empty();
    }
  }

  private static boolean holds(Range range, double x) {
    return x >= range.min() && x <= range.max() && x > range.above() && x < range.below();
  }

  private static String limits(Range range) {
    String words =
        Stream.of(
                Map.entry("at least ", range.min()),
                Map.entry("above ", range.above()),
                Map.entry("at most ", range.max()),
                Map.entry("below ", range.below()))
            .filter(bound -> Double.isFinite(bound.getValue()))
            .map(bound -> bound.getKey() + spell(bound.getValue()))
            .collect(Collectors.joining(" and "));
    return words.isEmpty() ? "" : " (" + words + ")";
  }
}
