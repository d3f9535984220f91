package org.eegsweep.jobs.workspace;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Optional;
import org.eegsweep.core.BadInput;

/**
 * The version of the storage format, and the reading and writing of versioned JSON files. See
 * docs/formats.md.
 */
public final class StorageFormat {
  public static final int VERSION = 1;

  /** The version's key in the metadata of Parquet and safetensors files. */
  public static final String KEY = "eegsweep.format";

  /** A release may add fields without a new version, so unknown fields are ignored. */
  public static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final String FIELD = "format";

  private StorageFormat() {}

  /**
   * Serialises a record or a map, with the version first, as one line of JSON so that Spark can
   * read it.
   */
  public static FileContent json(Object value) {
    ObjectNode fields = JSON.valueToTree(value);
    return FileContent.of(JSON.createObjectNode().put(FIELD, VERSION).setAll(fields) + "\n");
  }

  /** Reads a JSON file; empty if it is missing or cannot be parsed as this type. */
  public static <T> Optional<T> read(Location file, Class<T> type) throws IOException {
    try {
      JsonNode tree = JSON.readTree(file.bytes());
      if (!tree.path(FIELD).isInt()) {
        return Optional.empty();
      }
      check(tree.path(FIELD).asInt(), file);
      return Optional.of(JSON.treeToValue(tree, type));
    } catch (FileNotFoundException | JacksonException | CharConversionException unusable) {
      return Optional.empty();
    }
  }

  public static void check(int version, Location file) {
    if (version > VERSION) {
      throw new BadInput(
          "Cannot read %s: it has format %s, and this release reads up to %s. Use a newer eegsweep, or another workspace."
              .formatted(file, version, VERSION));
    }
  }
}
