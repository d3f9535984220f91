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
import org.eegsweep.datasets.splits.SplitAudit;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.reports.results.Control;
import org.eegsweep.training.loop.TrainingRecipe;

/**
 * A variant, checked against its data.
 *
 * @param split the split, with {@code at} converted by {@link SplitPoints}
 * @param writtenSplit the split before that conversion
 * @param folds those of the audit's folds that this row has: all, except in a search
 */
public record PlannedVariant(
    String name,
    PlannedData dataset,
    ResolvedSection split,
    ResolvedSection writtenSplit,
    List<Fold> folds,
    SplitAudit audit,
    PlannedModel network,
    ResolvedSection training,
    List<Long> seeds,
    TrainingRecipe recipe,
    TrainingStage stage,
    Optional<Control> control) {
  public ResolvedSection model() {
    return network.settings();
  }

  public long parameters() {
    return network.parameters();
  }

  /** The variant's name, plus the stop epoch if this is a stage of a search trial. */
  public String label() {
    return name + (stage.tests() ? "" : " to epoch " + stage.stop());
  }

  public long size() {
    return (long) folds.size() * seeds.size();
  }

  /** Returns a copy with another name, a subset of the folds and the given training stage. */
  public PlannedVariant part(String other, List<Fold> some, TrainingStage part) {
    return new PlannedVariant(
        other,
        dataset,
        split,
        writtenSplit,
        some,
        audit,
        network,
        training,
        seeds,
        recipe,
        part,
        control);
  }

  PlannedVariant asControl(Control role) {
    return new PlannedVariant(
        name,
        dataset,
        split,
        writtenSplit,
        folds,
        audit,
        network,
        training,
        seeds,
        recipe,
        stage,
        Optional.of(role));
  }

  /** A key that is equal for variants with equal settings, however the spec wrote them. */
  public List<String> identity() {
    return Stream.of(dataset.settings(), split, model(), training)
        .map(ResolvedSection::identity)
        .toList();
  }

  /** Returns the cells seed by seed, so that an interrupted sweep has complete repetitions. */
  public Stream<Cell> cells() {
    return seeds.stream().flatMap(seed -> folds.stream().map(fold -> new Cell(this, fold, seed)));
  }

  /** Every setting, defaults included. */
  public Value.Section settings() {
    return tree(ResolvedSection::resolved);
  }

  /** The settings that are not at their default. */
  public Value.Section choices() {
    return tree(ResolvedSection::identity);
  }

  /** The variant's value at each path; an empty string where it has no such setting. */
  public Map<String, String> values(List<String> paths) {
    Value.Section resolved = settings();
    Value.Section brief = choices();
    Map<String, String> values = new LinkedHashMap<>();
    for (String path : paths) {
      Optional<Value> value =
          SpecValues.at(resolved, path)
              .map(v -> v instanceof Value.Section ? SpecValues.at(brief, path).orElse(v) : v);
      values.put(
          path, path.equals("seeds") ? seeds.toString() : value.map(SpecValues::text).orElse(""));
    }
    return values;
  }

  private Value.Section tree(Function<ResolvedSection, String> form) {
    Map<String, Value> sections = new TreeMap<>();
    Map.of("data", dataset.settings(), "split", split, "model", model(), "training", training)
        .forEach((key, section) -> sections.put(key, Yaml.parse(form.apply(section), key)));
    return new Value.Section(sections, new Origin(name, 0));
  }

  /** What may make this row's score mislead, other than a leak: in its split, or in its module. */
  public List<String> warnings() {
    return Stream.concat(
            audit().warnings().stream(),
            network().program().stream().flatMap(program -> program.notes().stream()))
        .toList();
  }
}
