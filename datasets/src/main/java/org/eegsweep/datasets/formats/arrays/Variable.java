package org.eegsweep.datasets.formats.arrays;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.DataFile;

/** A named part of an {@link ArrayFile}. Taking it for what it is not is a {@link BadInput}. */
public final class Variable {
  private final DataFile file;
  private final String name;
  private final ArrayItem item;

  Variable(DataFile file, String name, ArrayItem item) {
    this.file = file;
    this.name = name;
    this.item = item;
  }

  /** The names of its fields; none unless it is a struct, a dict or a file. */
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

  /** A field that is there and not empty. */
  public Optional<Variable> find(String field) {
    return names().contains(field)
        ? Optional.of(field(field)).filter(found -> found.count() > 0)
        : Optional.empty();
  }

  /** The number of its elements. */
  public long count() {
    if (item instanceof NumericArray numbers) {
      return (long) NumericArray.count(numbers.shape());
    } else if (item instanceof ArrayItem.Texts texts) {
      return texts.values().size();
    }
    return item instanceof ArrayItem.Cells cells ? cells.count() : 1;
  }

  /** The elements of a cell array, struct array or list. Anything else is its own one element. */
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

  /** The lengths of the axes of an array of numbers. */
  public List<Integer> shape() {
    return IntStream.of(array().shape()).boxed().toList();
  }

  /** The numbers of an array that is no signal, row by row. */
  public double[] numbers() {
    if (count() == 0) {
      return new double[0];
    } else if (NumericArray.count(array().shape()) > ArrayItem.MAX_ELEMENTS) {
      throw unlike("at most " + ArrayItem.MAX_ELEMENTS + " numbers");
    }
    return array().values();
  }

  /** One finite number. */
  public double number() {
    double[] numbers = numbers();
    if (numbers.length != 1 || !Double.isFinite(numbers[0])) {
      throw unlike("one finite number");
    }
    return numbers[0];
  }

  /** A sampling rate. */
  public double rate() {
    double rate = number();
    if (rate < 1e-3 || rate > 1e6) {
      throw misfit("is %s, which is no rate in Hz".formatted(rate));
    }
    return rate;
  }

  /** Its strings, or its numbers as labels: 2.0 is "2". */
  public List<String> texts() {
    if (single() instanceof ArrayItem.Texts texts) {
      return texts.values();
    }
    return Arrays.stream(numbers()).mapToObj(Variable::label).toList();
  }

  public String text() {
    return String.join(" ", texts()).strip();
  }

  /** A string that may be stored as bare character codes. */
  public String characters() {
    if (!numeric()) {
      return text();
    }
    int[] codes = Arrays.stream(numbers()).mapToInt(code -> (int) code).toArray();
    return String.join("", ArrayItem.Texts.ofMatrix(codes, 1).values());
  }

  /** The array as a signal, whose axes mean this. Axes of length 1 may be missing at its end. */
  public SignalArray signal(SignalArray.Axis... axes) {
    NumericArray array = array();
    if (NumericArray.count(array.shape()) == 0
        || IntStream.of(array.shape()).skip(axes.length).anyMatch(length -> length != 1)) {
      throw unlike(Stream.of(axes).map(SignalArray.Axis::text).collect(Collectors.joining(" × ")));
    }
    return new SignalArray(file, array, List.of(axes));
  }

  /** The fault that this is not what the layout has here. */
  public BadInput unlike(String expected) {
    return misfit("holds %s, where %s is expected".formatted(description(), expected));
  }

  /** A fault in this variable, said in words that follow its name. */
  public BadInput misfit(String why) {
    return new BadInput(
        "Cannot read %s: %s %s. Check that it is the right file, and how it was saved."
            .formatted(file.name(), name.isEmpty() ? "it" : name, why));
  }

  /** A number as an event's label. */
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

  // MATLAB users wrap a value in a cell of one without noticing.
  private ArrayItem single() {
    return item instanceof ArrayItem.Cells cells && cells.count() == 1
        ? cells.items().apply(0)
        : item;
  }
}
