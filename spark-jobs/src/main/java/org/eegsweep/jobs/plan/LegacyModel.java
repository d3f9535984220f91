package org.eegsweep.jobs.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.zoo.Zoo;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Weight;

/**
 * The properties of the current network that show whether a legacy cell trained the same network.
 */
final class LegacyModel {
  private final PlannedModel network;
  private final boolean builtIn;
  private final List<String> identities;
  private final Map<String, List<Integer>> shapes;
  private final boolean dropsBeforeStem;

  LegacyModel(PlannedModel network) {
    Graph graph = network.graph();
    this.network = network;
    this.builtIn = isBuiltIn(network.settings().bind(Backbone.class));
    this.identities =
        builtIn ? List.of(network.settings().identity()) : spellings(network.settings());
    this.shapes =
        graph.weights().stream()
            .collect(Collectors.toMap(Weight::name, weight -> weight.shape().sizes()));
    this.dropsBeforeStem =
        graph.rewritten().nodes().stream()
            .anyMatch(node -> node.op() instanceof Op.FoldNorm && !node.operand(0).repeats());
  }

  boolean isBuiltIn() {
    return builtIn;
  }

  /** The identity strings that this model may have in a legacy id, the likeliest first. */
  List<String> identities() {
    return identities;
  }

  /** Whether the input of the stem's batch norm varies between training steps, as after dropout. */
  boolean dropsBeforeStem() {
    return dropsBeforeStem;
  }

  /** Whether a stored cell's settings and weight shapes match the current model's. */
  boolean fits(StoredResult result, JsonNode settings, AtomicFolder cell) throws IOException {
    if (!isPartOf(
            settings.path("model"), StorageFormat.JSON.readTree(network.settings().resolved()))
        || result.parameters() != network.parameters()) {
      return false;
    } else if (builtIn || !result.isFinished()) {
      return true;
    }
    boolean tested = cell.file(CellStore.WEIGHTS).exists();
    Map<String, List<Integer>> stored = new HashMap<>();
    Safetensors.parse(cell.file(tested ? CellStore.WEIGHTS : CellStore.CHECKPOINT).bytes())
        .tensors()
        .forEach(
            (name, tensor) -> {
              if (name.startsWith("weight/")) {
                stored.put(name.substring("weight/".length()), tensor.shape());
              }
            });
    // A checkpoint's tensors are flat.
    Map<String, List<Integer>> expected = new HashMap<>(shapes);
    expected.replaceAll((name, shape) -> tested ? shape : List.of(new Shape(shape).size()));
    return stored.equals(expected);
  }

  /**
   * Whether every stored setting has its current value. The model may have gained settings since.
   */
  private static boolean isPartOf(JsonNode stored, JsonNode today) {
    return stored.isObject()
        ? stored.properties().stream()
            .allMatch(entry -> isPartOf(entry.getValue(), today.path(entry.getKey())))
        : stored.equals(today);
  }

  private static boolean isBuiltIn(Object settings) {
    if (settings instanceof Optional<?> optional) {
      return optional.map(LegacyModel::isBuiltIn).orElse(true);
    } else if (settings instanceof Collection<?> items) {
      return items.stream().allMatch(LegacyModel::isBuiltIn);
    } else if (!(settings instanceof Record)) {
      return true;
    } else if (!settings.getClass().getPackageName().startsWith(Zoo.class.getPackageName())) {
      return false;
    }
    for (RecordComponent component : settings.getClass().getRecordComponents()) {
      try {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        if (!isBuiltIn(accessor.invoke(settings))) {
          return false;
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot read the setting: " + component, e);
      }
    }
    return true;
  }

  /**
   * Returns the identities that an extension's model may have had. An id omits settings at their
   * default, and the extension may have changed one default since, so each setting in turn is added
   * if absent and removed if present.
   */
  private static List<String> spellings(ResolvedSection model) {
    Value identity = Yaml.parse(model.identity(), "model");
    return Stream.concat(
            Stream.of(identity), toggled(identity, Yaml.parse(model.resolved(), "model")))
        .map(Value::json)
        .toList();
  }

  private static Stream<Value> toggled(Value identity, Value resolved) {
    if (!(identity instanceof Value.Section brief && resolved instanceof Value.Section whole)) {
      return Stream.empty();
    }
    List<Value> all = new ArrayList<>();
    whole
        .entries()
        .forEach(
            (key, value) -> {
              Value written = brief.entries().get(key);
              Map<String, Value> entries = new HashMap<>(brief.entries());
              if (written == null) {
                entries.put(key, value);
              } else {
                entries.remove(key);
              }
              all.add(new Value.Section(entries, brief.origin()));
              if (written != null) {
                toggled(written, value)
                    .forEach(
                        inner -> {
                          entries.put(key, inner);
                          all.add(new Value.Section(entries, brief.origin()));
                        });
              }
            });
    return all.stream();
  }
}
