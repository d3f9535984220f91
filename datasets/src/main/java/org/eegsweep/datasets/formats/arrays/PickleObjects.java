package org.eegsweep.datasets.formats.arrays;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;

/**
 * Builds a pickle's values, and emulates the only calls allowed: those that construct NumPy arrays,
 * dtypes and scalars, bytes and ordered dicts.
 */
record PickleObjects(DataFile file) {
  /** A list or a tuple. */
  record Sequence(List<Object> values) {}

  record Dict(Map<String, Object> values) {}

  private enum Callable {
    RECONSTRUCT,
    NDARRAY,
    DTYPE,
    SCALAR,
    FROM_BUFFER,
    ENCODE,
    BYTES,
    DICT
  }

  /** A NumPy array or dtype, which a pickle creates empty and then gives its state. */
  private static final class Pending {
    private String code = "";
    private Supplier<ArrayItem> item = () -> new ArrayItem.Other("a NumPy type");
  }

  Object global(Object module, Object name) {
    String full = as(String.class, module) + "." + as(String.class, name);
    // NumPy 2 renamed numpy.core to numpy._core.
    return switch (full.replace("numpy._core.", "numpy.core.")) {
      case "numpy.core.multiarray._reconstruct" -> Callable.RECONSTRUCT;
      case "numpy.ndarray" -> Callable.NDARRAY;
      case "numpy.dtype" -> Callable.DTYPE;
      case "numpy.core.multiarray.scalar" -> Callable.SCALAR;
      case "numpy.core.numeric._frombuffer" -> Callable.FROM_BUFFER;
      case "_codecs.encode" -> Callable.ENCODE;
      case "__builtin__.bytes", "builtins.bytes" -> Callable.BYTES;
      case "collections.OrderedDict" -> Callable.DICT;
      default -> throw refused(full.replaceAll("\\p{Cntrl}", "?"));
    };
  }

  Object call(Object callable, Object tuple) {
    List<Object> arguments = as(Sequence.class, tuple).values();
    Pending made = new Pending();
    switch (as(Callable.class, callable)) {
      case RECONSTRUCT -> {}
      case DTYPE -> made.code = as(String.class, at(arguments, 0));
      case SCALAR -> made.item = array(at(arguments, 0), new int[0], new int[0], at(arguments, 1));
      case FROM_BUFFER -> made.item = fromBuffer(arguments);
      case ENCODE -> {
        if (!"latin1".equals(at(arguments, 1))) {
          throw refused("_codecs.encode with a codec of its own");
        }
        return at(arguments, 0);
      }
      case BYTES -> {
        return arguments.isEmpty() ? "" : as(String.class, at(arguments, 0));
      }
      case DICT -> {
        if (!arguments.isEmpty()) {
          throw refused("collections.OrderedDict with arguments");
        }
        return new Dict(new LinkedHashMap<>());
      }
      case NDARRAY -> throw refused("a call of numpy.ndarray");
    }
    return made;
  }

  /**
   * Applies the BUILD opcode. A dtype's state is (version, byte order, …); an array's is (version,
   * shape, dtype, Fortran order, bytes).
   */
  void build(Object target, Object state) {
    Pending pending = as(Pending.class, target);
    List<Object> parts = as(Sequence.class, state).values();
    if (!pending.code.isEmpty()) {
      if (pending.code.length() > 16) {
        throw corrupt();
      }
      pending.code = as(String.class, at(parts, 1)) + pending.code;
      return;
    }
    int[] shape = wholes(at(parts, 1));
    int[] axes =
        as(Double.class, at(parts, 3)) == 0
            ? NumericArray.rowMajor(shape.length)
            : NumericArray.columnMajor(shape.length);
    pending.item = array(at(parts, 2), shape, axes, at(parts, 4));
  }

  /**
   * Adds key-value pairs to a dict. Keys become strings, so that no nested value is ever hashed.
   */
  Dict put(Object target, Sequence pairs) {
    Dict dict = as(Dict.class, target);
    for (int i = 0; i < pairs.values().size(); i += 2) {
      Object key = pairs.values().get(i);
      String name =
          key instanceof Double number
              ? Variable.label(number)
              : key instanceof String text ? text : "?";
      dict.values().put(name, at(pairs.values(), i + 1));
    }
    return dict;
  }

  /**
   * Converts a pickled value to an {@link ArrayItem}. Containers are converted lazily, since a
   * container may contain itself.
   */
  ArrayItem item(Object value) {
    if (value instanceof Dict dict) {
      List<Object> values = List.copyOf(dict.values().values());
      return new ArrayItem.Fields(List.copyOf(dict.values().keySet()), i -> item(values.get(i)));
    } else if (value instanceof Sequence list) {
      return new ArrayItem.Cells(list.values().size(), i -> item(list.values().get(i)));
    } else if (value instanceof Pending pending) {
      return pending.item.get();
    } else if (value instanceof Double number) {
      return NumericArray.scalar(number);
    } else if (value instanceof String text) {
      return new ArrayItem.Texts(List.of(text));
    }
    return value instanceof ArrayItem item
        ? item
        : new ArrayItem.Other("a long text or a function");
  }

  <T> T as(Class<T> type, Object value) {
    if (!type.isInstance(value)) {
      throw corrupt();
    }
    return type.cast(value);
  }

  BadInput corrupt() {
    return file.damaged("it is not a well-formed pickle");
  }

  BadInput refused(String what) {
    return new BadInput(
        "Cannot read %s: the pickle asks for %s. Only arrays and plain values are read; save those."
            .formatted(file.name(), what));
  }

  /**
   * Emulates NumPy's {@code _frombuffer(bytes, dtype, shape, order)}. With order K, a fifth
   * argument gives the permutation of the stored axes.
   */
  private Supplier<ArrayItem> fromBuffer(List<Object> arguments) {
    int[] stored = wholes(at(arguments, 2));
    int rank = stored.length;
    int[] shape = stored.clone();
    int[] axes =
        "F".equals(at(arguments, 3)) ? NumericArray.columnMajor(rank) : NumericArray.rowMajor(rank);
    if ("K".equals(at(arguments, 3))) {
      int[] transposed = wholes(at(arguments, 4));
      if (!Arrays.equals(IntStream.of(transposed).sorted().toArray(), axes)) {
        throw corrupt();
      }
      for (int axis = 0; axis < rank; axis++) {
        shape[axis] = stored[transposed[axis]];
        axes[transposed[axis]] = axis;
      }
    }
    return array(at(arguments, 1), shape, axes, at(arguments, 0));
  }

  private Supplier<ArrayItem> array(Object type, int[] shape, int[] axes, Object content) {
    Dtype dtype = new Dtype(as(Pending.class, type).code);
    if (content instanceof PickleStrings.Blob blob) {
      return () -> dtype.array(file, shape, axes, blob.bytes(), blob.length());
    } else if (content instanceof String text) {
      return () ->
          dtype.array(
              file,
              shape,
              axes,
              ByteSource.of(text.getBytes(StandardCharsets.ISO_8859_1)),
              text.codePointCount(0, text.length()));
    }
    return () -> new ArrayItem.Other("an array of Python objects");
  }

  private int[] wholes(Object tuple) {
    List<Object> values = as(Sequence.class, tuple).values();
    if (values.size() > NumericArray.MAX_AXES) {
      throw corrupt();
    }
    return values.stream().mapToInt(value -> as(Double.class, value).intValue()).toArray();
  }

  private Object at(List<Object> values, int index) {
    if (index >= values.size()) {
      throw corrupt();
    }
    return values.get(index);
  }
}
