package org.eegsweep.datasets.formats.arrays;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.DataFile;

/**
 * A named part of an {@link ArrayFile}. Reading it as the wrong type or shape throws a {@link
 * BadInput}.
 */
public final class Variable {
  private final DataFile file;
  private final String name;
  private final ArrayItem item;

  Variable(DataFile file, String name, ArrayItem item) {
    this.file = file;
    this.name = name;
    this.item = item;
  }

  /** The variable's field names; empty unless it is a struct, a dict or a file's root. */
  public List<String> names() {
    return single() instanceof ArrayItem.Fields fields ? fields.names() : List.of();
  }

  public Variable field(String field) {
    int index = names().indexOf(field);
    if (index < 0 || !(single() instanceof ArrayItem.Fields fields)) {
      throw unlike("something with \"" + field + "\" in it");
    }
    return new Variable(
        file, name.isEmpty() ? field : name + "." + field, fields.items().apply(index));
  }

  /** Returns a field if it exists and is not empty. */
  public Optional<Variable> find(String field) {
    return names().contains(field)
        ? Optional.of(field(field)).filter(found -> found.count() > 0)
        : Optional.empty();
  }

  /** The number of elements in this variable. */
  public long count() {
    if (item instanceof NumericArray numbers) {
      return (long) NumericArray.count(numbers.shape());
    } else if (item instanceof ArrayItem.Texts texts) {
      return texts.values().size();
    }
    return item instanceof ArrayItem.Cells cells ? cells.count() : 1;
  }

  /**
   * The elements of a cell array, struct array or list. Any other non-empty variable is returned as
   * a single element.
   */
  public List<Variable> elements() {
    if (item instanceof ArrayItem.Cells cells) {
      return IntStream.range(0, cells.count())
          .mapToObj(i -> new Variable(file, name + "{" + (i + 1) + "}", cells.items().apply(i)))
          .toList();
    }
    return count() == 0 ? List.of() : List.of(this);
  }

  public boolean numeric() {
    return single() instanceof NumericArray;
  }

  /** The shape of a numeric array. */
  public List<Integer> shape() {
    return IntStream.of(array().shape()).boxed().toList();
  }

  /**
   * All values of a numeric array, in row-major order. Not for signals, since the size is limited.
   */
  public double[] numbers() {
    if (count() == 0) {
      return new double[0];
    } else if (NumericArray.count(array().shape()) > ArrayItem.MAX_ELEMENTS) {
      throw unlike("at most " + ArrayItem.MAX_ELEMENTS + " numbers");
    }
    return array().values();
  }

  /** Reads the variable as a single finite number. */
  public double number() {
    double[] numbers = numbers();
    if (numbers.length != 1 || !Double.isFinite(numbers[0])) {
      throw unlike("one finite number");
    }
    return numbers[0];
  }

  /** Reads the variable as a sampling rate in Hz. */
  public double rate() {
    double rate = number();
    if (rate < 1e-3 || rate > 1e6) {
      throw misfit("is %s, which is no rate in Hz".formatted(rate));
    }
    return rate;
  }

  /**
   * Reads the variable as the start of trials of this length, in seconds from their cue. They must
   * not end before it.
   */
  double trialStart(int samples, double rate) {
    double start = number();
    if (Math.rint(-start * rate) >= samples || start > 1e6) {
      throw misfit("is %s s, but a trial must reach its cue".formatted(start));
    }
    return start;
  }

  DataFile file() {
    return file;
  }

  /** The variable's content. Its values can be read only while its file is open. */
  ArrayItem item() {
    return item;
  }

  /** The variable's strings, or its numbers formatted as labels: 2.0 is "2". */
  public List<String> texts() {
    if (single() instanceof ArrayItem.Texts texts) {
      return texts.values();
    }
    if (item instanceof ArrayItem.Cells cells
        && cells.count() > 1
        && cells.count() <= ArrayItem.MAX_ELEMENTS) {
      return elements().stream()
          .map(element -> element.item instanceof ArrayItem.Cells ? "" : element.text())
          .toList();
    }
    return Arrays.stream(numbers()).mapToObj(Variable::label).toList();
  }

  public String text() {
    return String.join(" ", texts()).strip();
  }

  /** The text of a string or of a few numbers; empty for anything else, such as a struct. */
  Optional<String> plainText() {
    return single() instanceof ArrayItem.Texts
            || (single() instanceof NumericArray numbers
                && NumericArray.count(numbers.shape()) <= 8)
        ? Optional.of(text())
        : Optional.empty();
  }

  /** Reads a string that may be stored as numeric character codes. */
  public String characters() {
    if (!numeric()) {
      return text();
    }
    int[] codes = Arrays.stream(numbers()).mapToInt(code -> (int) code).toArray();
    return String.join("", ArrayItem.Texts.ofMatrix(codes, 1).values());
  }

  /** Views the array as a signal with the given axes. Trailing axes of length 1 may be absent. */
  public SignalArray signal(Axis... axes) {
    NumericArray array = array();
    if (NumericArray.count(array.shape()) == 0
        || IntStream.of(array.shape()).skip(axes.length).anyMatch(length -> length != 1)) {
      throw unlike(Stream.of(axes).map(Axis::text).collect(Collectors.joining(" × ")));
    }
    return new SignalArray(file, array, List.of(axes));
  }

  /** Returns an error saying what this variable holds and what was expected instead. */
  public BadInput unlike(String expected) {
    return misfit("holds %s, where %s is expected".formatted(description(), expected));
  }

  /**
   * Returns an error about this variable. In the message, {@code why} follows the variable's name.
   */
  public BadInput misfit(String why) {
    return new BadInput(
        "Cannot read %s: %s %s. Check that it is the right file, and how it was saved."
            .formatted(file.name(), name.isEmpty() ? "it" : name, why));
  }

  /** Formats a number as an event label; an integer has no decimal point. */
  public static String label(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e18
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  private String description() {
    if (item instanceof NumericArray) {
      return shape().stream()
          .map(String::valueOf)
          .reduce((a, b) -> a + " × " + b)
          .map(size -> size + " numbers")
          .orElse("a number");
    } else if (item instanceof ArrayItem.Fields fields) {
      return fields.names().isEmpty() ? "nothing" : Labels.list(fields.names());
    } else if (item instanceof ArrayItem.Other other) {
      return other.what();
    }
    return item instanceof ArrayItem.Texts ? "text" : "a list of " + count();
  }

  private NumericArray array() {
    if (single() instanceof NumericArray numbers) {
      return numbers;
    }
    throw unlike("an array of numbers");
  }

  // Unwraps a 1 × 1 cell array, in which MATLAB users often wrap a value without noticing.
  private ArrayItem single() {
    return item instanceof ArrayItem.Cells cells && cells.count() == 1
        ? cells.items().apply(0)
        : item;
  }
}
