package org.eegsweep.zoo.graph;

import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.Draws;

/**
 * A hash of a graph's computation and weight initialisation. Cell ids include the hash, so a change
 * to a network's code or defaults yields new cells.
 *
 * <p>The names of {@link Op}'s records and components are hashed, and so are part of a stored
 * format. A component that is added later must be an {@link Optional}: an empty one is left out.
 */
public final class Fingerprint {
  /** The number of a weight's initial values that are hashed to represent its distribution. */
  private static final int DRAWS = 1024;

  private final MessageDigest digest;

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  public static String of(Graph graph) {
    Fingerprint hash = new Fingerprint();
    Map<Node, Integer> numbers = new HashMap<>();
    for (Node node : graph.nodes()) {
      hash.add(
          List.of(node.op(), node.shape(), node.operands().stream().map(numbers::get).toList()));
      numbers.put(node, numbers.size());
    }
    hash.add(graph.outputs().stream().map(numbers::get).toList());
    return HexFormat.of().formatHex(hash.digest.digest());
  }

  private void add(Object value) {
    if (value instanceof Weight weight) {
      Draws draws = Draws.of(0, "fingerprint");
      float[] initial = new float[Math.min(DRAWS, weight.shape().size())];
      for (int i = 0; i < initial.length; i++) {
        initial[i] = (float) weight.fill().draw(draws);
      }
      add(List.of(weight.name(), weight.role(), weight.constraint().stream().toList(), initial));
    } else if (value instanceof Record record) {
      addComponents(record);
    } else if (value instanceof List<?> list) {
      add(list.size());
      list.forEach(this::add);
    } else if (value instanceof float[] values) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
      bytes.asFloatBuffer().put(values);
      add(values.length);
      digest.update(bytes);
    } else if (value instanceof Number number) {
      digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(number.doubleValue()).array());
    } else if (value instanceof Enum<?> constant) {
      add(constant.name());
    } else if (value instanceof String || value instanceof Boolean) {
      String text = value.toString();
      digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
    } else {
      throw new IllegalArgumentException("Cannot fingerprint a value of: " + value.getClass());
    }
  }

  private void addComponents(Record record) {
    add(record.getClass().getSimpleName());
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        Object value = component.getAccessor().invoke(record);
        Optional<?> given = value instanceof Optional<?> optional ? optional : Optional.of(value);
        given.ifPresent(present -> add(List.of(component.getName(), present)));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            "Cannot read a component of a public record: " + component, e);
      }
    }
  }
}
