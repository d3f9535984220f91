package org.eegsweep.core;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A file of named tensors: an 8-byte length, a JSON header, then raw little-endian values. Tensors
 * of other number types are read as float.
 */
public record Safetensors(Map<String, String> metadata, Map<String, Tensor> tensors) {
  private static final String METADATA = "__metadata__";
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Values in row-major order. */
  public record Tensor(List<Integer> shape, float[] values) {}

  public Tensor tensor(String name) {
    Tensor tensor = tensors.get(name);
    if (tensor == null) {
      throw new BadInput("Cannot find tensor: " + name + ".");
    }
    return tensor;
  }

  /** The values of the tensors whose names start with the prefix, keyed by the rest of the name. */
  public Map<String, float[]> values(String prefix) {
    return tensors.entrySet().stream()
        .filter(tensor -> tensor.getKey().startsWith(prefix))
        .collect(
            Collectors.toMap(
                e -> e.getKey().substring(prefix.length()), e -> e.getValue().values()));
  }

  /**
   * Parses a whole file's bytes. Every declared size is checked against the file's length before
   * memory is allocated.
   */
  public static Safetensors parse(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long length = bytes.length < Long.BYTES ? -1 : file.getLong();
    if (length < 2 || length > file.remaining()) {
      throw damaged("it does not start with the length of a header");
    }
    ByteBuffer data = file.position(Long.BYTES + (int) length).slice();
    JsonNode header = header(bytes, (int) length);
    Map<String, String> metadata = new TreeMap<>();
    header
        .path(METADATA)
        .properties()
        .forEach(e -> metadata.put(e.getKey(), e.getValue().asText()));
    Map<String, Tensor> tensors = new TreeMap<>();
    long claimed = 0;
    for (Map.Entry<String, JsonNode> entry : header.properties()) {
      if (!entry.getKey().equals(METADATA)) {
        Tensor tensor = read(entry.getKey(), entry.getValue(), data);
        claimed += (long) tensor.values().length * Float.BYTES;
        if (claimed > data.capacity()) {
          throw damaged("its tensors overlap");
        }
        tensors.put(entry.getKey(), tensor);
      }
    }
    return new Safetensors(metadata, tensors);
  }

  /** Serialises the file. Equal content always produces the same bytes. */
  public byte[] bytes() {
    ObjectNode header = JSON.createObjectNode();
    new TreeMap<>(metadata).forEach(header.putObject(METADATA)::put);
    SortedMap<String, Tensor> sorted = new TreeMap<>(tensors);
    int end = 0;
    for (Map.Entry<String, Tensor> entry : sorted.entrySet()) {
      ObjectNode description = header.putObject(entry.getKey()).put("dtype", "F32");
      entry.getValue().shape().forEach(description.putArray("shape")::add);
      int start = end;
      end += entry.getValue().values().length * Float.BYTES;
      description.putArray("data_offsets").add(start).add(end);
    }
    byte[] json = header.toString().getBytes(StandardCharsets.UTF_8);
    int padded = (json.length + 7) / 8 * 8;
    ByteBuffer file = ByteBuffer.allocate(Long.BYTES + padded + end).order(ByteOrder.LITTLE_ENDIAN);
    file.putLong(padded).put(json);
    for (int i = json.length; i < padded; i++) {
      file.put((byte) ' ');
    }
    FloatBuffer values = file.asFloatBuffer();
    sorted.values().forEach(tensor -> values.put(tensor.values()));
    return file.array();
  }

  private static JsonNode header(byte[] bytes, int length) {
    try {
      JsonNode header =
          JSON.readTree(new String(bytes, Long.BYTES, length, StandardCharsets.UTF_8));
      if (header.isObject()) {
        return header;
      }
    } catch (JacksonException e) {
      throw new BadInput("Cannot read safetensors: its header is not JSON.", e);
    }
    throw damaged("its header is not a JSON object");
  }

  private static Tensor read(String name, JsonNode description, ByteBuffer data) {
    String type = description.path("dtype").asText();
    int width =
        switch (type) {
          case "F32", "I32" -> 4;
          case "F64", "I64" -> 8;
          default -> throw damaged(name + " is of type " + type + ", not F32, F64, I32 or I64");
        };
    List<Integer> shape = new ArrayList<>();
    description.path("shape").forEach(size -> shape.add(size.asInt(-1)));
    double count =
        shape.stream().mapToDouble(size -> size < 0 ? Double.NaN : size).reduce(1, (a, b) -> a * b);
    long start = description.path("data_offsets").path(0).asLong(-1);
    long end = description.path("data_offsets").path(1).asLong(-1);
    if (start < 0 || end > data.capacity() || (double) (end - start) != count * width) {
      throw damaged(name + " is cut off, or its shape does not fit its bytes");
    }
    ByteBuffer raw = data.slice((int) start, (int) (end - start)).order(ByteOrder.LITTLE_ENDIAN);
    float[] values = new float[(int) count];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (type) {
            case "F32" -> raw.getFloat();
            case "F64" -> (float) raw.getDouble();
            case "I32" -> (float) raw.getInt();
            default -> (float) raw.getLong();
          };
    }
    return new Tensor(List.copyOf(shape), values);
  }

  private static BadInput damaged(String why) {
    return new BadInput("Cannot read safetensors: " + why + ".");
  }
}
