package org.eegsweep.torch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.bytedeco.pytorch.Device;
import org.bytedeco.pytorch.Dispatcher;
import org.bytedeco.pytorch.GenericList;
import org.bytedeco.pytorch.IValue;
import org.bytedeco.pytorch.IValueOptional;
import org.bytedeco.pytorch.IValueVector;
import org.bytedeco.pytorch.ListType;
import org.bytedeco.pytorch.OperatorHandle;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.core.BadInput;

/**
 * One of libtorch's operators, called by name through its dispatcher. A value is a {@link Tensor},
 * a Long, a Double, a Boolean, a String, {@link #NONE} or a list of these.
 */
final class AtenOperator {
  /** Python's None. */
  static final Object NONE = Optional.empty();

  /**
   * @param type as the schema writes it, without the question mark of an optional
   * @param length the length that a list must have, or 0
   */
  private record Parameter(String name, String type, int length, Optional<IValue> fallback) {}

  private static final Map<String, AtenOperator> KNOWN = new ConcurrentHashMap<>();

  private final OperatorHandle handle;
  private final List<Parameter> parameters = new ArrayList<>();

  private AtenOperator(String operator) {
    String[] parts = operator.split("\\.", -1);
    // A view needs certain strides, and two versions of libtorch may choose different ones.
    boolean isView =
        operator.equals("aten.view.default") || operator.equals("aten._unsafe_view.default");
    try {
      handle =
          Dispatcher.singleton()
              .findSchemaOrThrow(
                  "aten::" + (isView ? "reshape" : parts[1]),
                  parts[2].equals("default") ? "" : parts[2])
              .retainReference();
    } catch (RuntimeException e) {
      throw new BadInput("libtorch %s has no operator %s".formatted(Libtorch.VERSION, operator), e);
    }
    org.bytedeco.pytorch.Argument all = handle.schema().arguments();
    for (long i = 0; i < all.limit(); i++) {
      org.bytedeco.pytorch.Argument each = all.getPointer(i);
      String name = each.name().getString();
      parameters.add(
          new Parameter(
              isView && i == 1 ? "size" : name,
              each.type().get().str().getString().replaceFirst("\\?$", ""),
              each.N().has_value() ? each.N().get() : 0,
              Optional.of(each.default_value())
                  .filter(IValueOptional::has_value)
                  .map(fallback -> new IValue(fallback.get()).retainReference())));
    }
  }

  /** {@code operator} is {@code aten.NAME.OVERLOAD}. */
  static AtenOperator named(String operator) {
    return KNOWN.computeIfAbsent(operator, AtenOperator::new);
  }

  /**
   * Returns the result, or a list if there are several. An argument that is left out has its
   * default.
   */
  Object call(Map<String, Object> arguments, TorchDevice place) {
    IValueVector stack = new IValueVector();
    for (Parameter parameter : parameters) {
      Object given = arguments.get(parameter.name());
      stack.push_back(
          parameter.type().equals("Device")
              ? new IValue(new Device(place.name()))
              : given == null
                  ? parameter
                      .fallback()
                      .orElseThrow(
                          () ->
                              new BadInput(
                                  "libtorch "
                                      + Libtorch.VERSION
                                      + " needs the argument "
                                      + parameter.name()))
                  : box(given, parameter));
    }
    handle.callBoxed(stack);
    List<Object> results =
        LongStream.range(0, stack.size()).mapToObj(i -> unbox(stack.get(i))).toList();
    return results.size() == 1 ? results.get(0) : results;
  }

  private static IValue box(Object value, Parameter parameter) {
    if (!parameter.type().endsWith("[]") || value.equals(NONE)) {
      return box(value, parameter.type());
    }
    ListType type =
        switch (parameter.type()) {
          case "Tensor[]" -> ListType.ofTensors();
          case "Tensor?[]" -> ListType.ofOptionalTensors();
          case "float[]" -> ListType.ofFloats();
          case "bool[]" -> ListType.ofBools();
          case "Scalar[]" -> ListType.ofNumbers();
          default -> ListType.ofInts();
        };
    GenericList list = new GenericList(type.getElementType());
    String itemType = parameter.type().replaceFirst("\\??\\[]$", "");
    for (Object item :
        value instanceof List<?> items
            ? items
            : Collections.nCopies(Math.max(1, parameter.length()), value)) {
      list.push_back(box(item, itemType));
    }
    return new IValue(list);
  }

  private static IValue box(Object value, String type) {
    if (value instanceof Tensor tensor) {
      return type.equals("Scalar") ? new IValue(tensor.item()) : new IValue(tensor);
    } else if (value instanceof String text) {
      return new IValue(text);
    } else if (value.equals(NONE)) {
      return new IValue();
    }
    Number number = value instanceof Boolean flag ? (flag ? 1L : 0L) : (Number) value;
    return switch (type) {
      case "int" -> new IValue(number.longValue());
      case "float" -> new IValue(number.doubleValue());
      case "bool" -> new IValue(number.longValue() != 0);
      case "Tensor" -> new IValue(wrapped(value));
      default ->
          value instanceof Boolean flag
              ? new IValue(flag.booleanValue())
              : value instanceof Long whole
                  ? new IValue(whole.longValue())
                  : new IValue(number.doubleValue());
    };
  }

  /** A Python number in the place of a tensor, which does not widen the other operand's type. */
  private static Tensor wrapped(Object number) {
    return torch.wrapped_scalar_tensor(box(number, "Scalar").toScalar());
  }

  private static Object unbox(IValue value) {
    if (value.isTensor()) {
      // toTensor only borrows from the stack, which is freed before the result is.
      return new Tensor(value.toTensor());
    } else if (value.isList()) {
      GenericList list = value.toList();
      return LongStream.range(0, list.size()).mapToObj(i -> unbox(list.get(i))).toList();
    } else if (value.isBool()) {
      return value.toBool();
    } else if (value.isInt()) {
      return value.toInt();
    }
    return value.isDouble() ? value.toDouble() : NONE;
  }
}
