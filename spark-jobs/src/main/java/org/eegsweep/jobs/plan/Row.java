package org.eegsweep.jobs.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.spec.Values;
import org.eegsweep.training.Recipe;

/**
 * A variant, checked against its data.
 *
 * @param split with its {@link SplitPoints} aligned
 * @param writtenSplit the split before that
 */
public record Row(
    String name,
    Dataset dataset,
    Settled split,
    Settled writtenSplit,
    List<Fold> folds,
    Network network,
    Settled training,
    List<Long> seeds,
    Recipe recipe,
    Course course) {
  public Settled model() {
    return network.settings();
  }

  public long parameters() {
    return network.parameters();
  }

  /** Its name, and where it stops if it is part of a search's trial. */
  public String label() {
    return name + (course.tests() ? "" : " to epoch " + course.stop());
  }

  public long size() {
    return (long) folds.size() * seeds.size();
  }

  /** Some of its folds, for part of their training, under another name. */
  public Row part(String other, List<Fold> some, Course part) {
    return new Row(
        other, dataset, split, writtenSplit, some, network, training, seeds, recipe, part);
  }

  /** The same for rows whose settings are, however they were spelt. */
  public List<String> identity() {
    return Stream.of(dataset.settings(), split, model(), training).map(Settled::identity).toList();
  }

  /** Seed by seed, so that a sweep which is cut short has whole repetitions. */
  public Stream<Cell> cells() {
    return seeds.stream().flatMap(seed -> folds.stream().map(fold -> new Cell(this, fold, seed)));
  }

  /** Every setting, defaults included. */
  public Value.Section settings() {
    return tree(Settled::resolved);
  }

  /** The settings that are not at their default. */
  public Value.Section choices() {
    return tree(Settled::identity);
  }

  /** The value of each of these paths in this row; empty where it has no such setting. */
  public Map<String, String> values(List<String> paths) {
    Value.Section resolved = settings();
    Value.Section brief = choices();
    Map<String, String> values = new LinkedHashMap<>();
    for (String path : paths) {
      Optional<Value> value =
          Values.at(resolved, path)
              .map(v -> v instanceof Value.Section ? Values.at(brief, path).orElse(v) : v);
      values.put(
          path, path.equals("seeds") ? seeds.toString() : value.map(Values::text).orElse(""));
    }
    return values;
  }

  private Value.Section tree(Function<Settled, String> form) {
    Map<String, Value> sections = new TreeMap<>();
    Map.of("data", dataset.settings(), "split", split, "model", model(), "training", training)
        .forEach((key, section) -> sections.put(key, Yaml.parse(form.apply(section), key)));
    return new Value.Section(sections, new Origin(name, 0));
  }
}
