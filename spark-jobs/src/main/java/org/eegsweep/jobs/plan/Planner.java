package org.eegsweep.jobs.plan;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.classical.ClassicalModel;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.datasets.splits.SplitAudit;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.pytorch.ExportRequest;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.jobs.pytorch.PyTorchModule;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.jobs.spec.Variant;
import org.eegsweep.training.loop.ClassWeights;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Signature;

/** Checks variants. Each distinct section is bound, surveyed, split or built only once. */
public final class Planner {
  /** A spec's {@code seeds}. */
  public record Seeds(@Default("[0]") List<Long> seeds) {}

  private record Division(ResolvedSection split, SplitAudit audit) {
    List<Fold> folds() {
      return audit.folds();
    }
  }

  private record Training(ResolvedSection settings, TrainingRecipe recipe) {}

  private final Optional<String> root;
  private final Configuration hadoop;
  private final PlanningMode mode;
  private final Exports exports;
  private final Map<String, PlannedData> datasets = new HashMap<>();
  private final Map<Map.Entry<PlannedData, String>, Division> divisions = new HashMap<>();
  private final Map<Map.Entry<Signature, String>, PlannedModel> networks = new HashMap<>();
  private final Map<List<Object>, PlannedModel> programs = new HashMap<>();
  private final Map<String, BoundSection<Split>> splits = new HashMap<>();
  private final Map<String, BoundSection<Backbone>> models = new HashMap<>();
  private final Map<String, Training> trainings = new HashMap<>();
  private final IdentityHashMap<Value, List<Long>> seedLists = new IdentityHashMap<>();

  /** {@code root} is the folder of the named data sets, if the user gave one. */
  public Planner(Optional<String> root, Configuration hadoop) {
    this(root, hadoop, PlanningMode.FILES, Exports.none());
  }

  public Planner(Optional<String> root, Configuration hadoop, PlanningMode mode, Exports exports) {
    this.mode = mode;
    this.exports = exports;
    this.hadoop = hadoop;
    this.root = root.map(folder -> absolute(folder, new Origin("--data", 0)));
  }

  /** Validates and plans one variant. All variants of a plan share {@code points}. */
  public PlannedVariant row(Variant variant, SplitPoints points) {
    // Check the data-independent settings first, so that a typo is found without the data.
    Training written =
        trainings.computeIfAbsent(variant.section("training").json(), unused -> training(variant));
    List<Long> seeds =
        seedLists.computeIfAbsent(
            variant.settings().entries().get("seeds"), unused -> seeds(variant));
    required(variant, "data", "{dataset: eegmmidb}");
    Value split = required(variant, "split", "{type: leave-one-out, by: run}");
    Value model = PyTorchModule.placed(required(variant, "model", "{type: basenet}"));
    BoundSection<Backbone> backbone =
        models.computeIfAbsent(
            model.json(), unused -> BoundSection.of(model, Backbone.class, "model"));
    Optional<ClassicalModel> classical =
        Optional.of(backbone.value())
            .filter(ClassicalModel.class::isInstance)
            .map(ClassicalModel.class::cast);
    Training training = classical.map(fitted -> fitting(fitted, written)).orElse(written);
    Value data = placed((classical.isPresent() ? inMicrovolts(variant) : variant).section("data"));
    PlannedData dataset =
        datasets.computeIfAbsent(
            data.json(),
            unused -> {
              BoundSection<DataSpec> bound = BoundSection.of(data, DataSpec.class, "data");
              BoundSection.of(split, Split.class, "split");
              return within(data, () -> PlannedData.survey(bound, root, hadoop, mode));
            });
    BoundSection<Split> unaligned =
        splits.computeIfAbsent(
            split.json(), unused -> BoundSection.of(split, Split.class, "split"));
    Value aligned = points.align(split, unaligned.value(), dataset.survey().preprocessing());
    Division division =
        divisions.computeIfAbsent(
            Map.entry(dataset, aligned.json()), unused -> division(aligned, dataset));
    TrainingRecipe recipe = training.recipe();
    checkSpans(division, recipe, classical, dataset, split.origin());
    Signature signature =
        within(
            variant.section("training"),
            () -> {
              recipe.checkValidation(division.folds().get(0).validation());
              return recipe.signature(Signatures.of(dataset.survey().preprocessing()));
            });
    PlannedModel network =
        backbone.value() instanceof PyTorchModule module
            ? within(
                model,
                () ->
                    program(
                        backbone,
                        module,
                        model,
                        signature,
                        dataset.survey().preprocessing(),
                        recipe.weightsSeed().map(Set::of).orElse(Set.copyOf(seeds))))
            : networks.computeIfAbsent(
                Map.entry(signature, model.json()),
                unused -> within(model, () -> new PlannedModel(backbone, signature)));
    return new PlannedVariant(
        variant.name(),
        dataset,
        division.split(),
        aligned.equals(split) ? division.split() : ResolvedSection.of(unaligned),
        division.folds(),
        division.audit(),
        network,
        training.settings(),
        seeds,
        recipe,
        TrainingStage.WHOLE,
        Optional.empty());
  }

  private PlannedModel program(
      BoundSection<Backbone> backbone,
      PyTorchModule module,
      Value model,
      Signature signature,
      Preprocessing preprocessing,
      Set<Long> seeds) {
    Origin written = SpecValues.at(model, "class").orElse(model).origin();
    return programs.computeIfAbsent(
        List.of(
            model.json(),
            written.source(),
            signature,
            preprocessing.electrodes(),
            preprocessing.rate(),
            seeds),
        unused ->
            new PlannedModel(
                backbone,
                module.name(),
                exports.of(
                    new ExportRequest(
                        module,
                        written,
                        signature,
                        preprocessing.electrodes(),
                        preprocessing.rate(),
                        seeds))));
  }

  private static Training training(Variant variant) {
    BoundSection<TrainingRecipe> bound =
        BoundSection.of(variant.section("training"), TrainingRecipe.class, "training");
    return new Training(ResolvedSection.of(bound), bound.value());
  }

  /**
   * Keeps only the settings of {@code training} that a classical model uses. A search counts its
   * fit as one epoch.
   */
  private static Training fitting(ClassicalModel model, Training written) {
    boolean balanced =
        model.weighsClasses() && written.recipe().classWeights() == ClassWeights.BALANCED;
    String kept = balanced ? "{\"class-weights\":\"balanced\"}" : "{}";
    return new Training(
        new ResolvedSection(kept, kept),
        BoundSection.parse(
            "{epochs: 1, class-weights: %s}".formatted(balanced ? "balanced" : "none"),
            TrainingRecipe.class));
  }

  /**
   * A data set's default scaling is meant for networks, so a classical model gets none unless the
   * spec asks for one.
   */
  private static Variant inMicrovolts(Variant variant) {
    Value data = variant.section("data");
    return BoundSection.of(data, DataSpec.class, "data").value().standardize().isPresent()
        ? variant
        : variant.replacing("data", "standardize", new Value.Scalar("none", data.origin()));
  }

  private static List<Long> seeds(Variant variant) {
    Map<String, Value> written = new HashMap<>(variant.settings().entries());
    written.keySet().retainAll(Set.of("seeds"));
    List<Long> seeds =
        BoundSection.of(new Value.Section(written, variant.settings().origin()), Seeds.class, "")
            .value()
            .seeds();
    if (seeds.isEmpty() || Set.copyOf(seeds).size() < seeds.size()) {
      throw new BadInput(
              "Cannot use the seeds %s. List one or more, each once, such as [0, 1, 2]."
                  .formatted(seeds))
          .at(variant.section("seeds").origin());
    }
    return seeds;
  }

  private static Division division(Value section, PlannedData dataset) {
    BoundSection<Split> bound = BoundSection.of(section, Split.class, "split");
    return new Division(
        ResolvedSection.of(bound),
        within(section, () -> SplitAudit.of(bound.value(), dataset.survey())));
  }

  /**
   * Checks a split that cuts trials into spans. Spans differ in length and a network takes a fixed
   * length, so they need crops.
   */
  private static void checkSpans(
      Division division,
      TrainingRecipe recipe,
      Optional<ClassicalModel> classical,
      PlannedData dataset,
      Origin split) {
    int shortest =
        division.folds().stream().mapToInt(Fold::span).filter(span -> span > 0).min().orElse(0);
    if (shortest > 0 && classical.filter(ClassicalModel::erp).isPresent()) {
      throw new BadInput(
              "Cannot use erp on spans of trials: they share no samples. Split by trial, or set data.sliding.")
          .at(split);
    }
    if (shortest > 0
        && classical.isEmpty()
        && recipe.crops().filter(crops -> crops.samples() <= shortest).isEmpty()) {
      throw new BadInput(
              "Cannot train on spans of trials, of which the shortest has %s samples. Set training.crops to that many samples or fewer, or set data.sliding."
                  .formatted(shortest))
          .at(split);
    }
    if (shortest > 0 && dataset.survey().standardize() == Standardize.ELECTRODE_SAMPLE) {
      throw new BadInput(
              "Cannot standardise spans of trials by electrode-sample: they share no samples. Use electrode.")
          .at(split);
    }
  }

  private static Value required(Variant variant, String key, String example) {
    Value section = variant.section(key);
    if (section instanceof Value.Empty) {
      throw new BadInput(
              "Missing setting \"%1$s\". Add it, as in %1$s: %2$s.".formatted(key, example))
          .at(section.origin());
    }
    return section;
  }

  /**
   * Returns the data section with its path made absolute, relative to the spec file that set it.
   */
  private Value placed(Value data) {
    if (data instanceof Value.Section section
        && section.entries().get("path") instanceof Value.Scalar path) {
      Map<String, Value> entries = new LinkedHashMap<>(section.entries());
      entries.put("path", new Value.Scalar(absolute(path.text(), path.origin()), path.origin()));
      return new Value.Section(entries, section.origin());
    }
    return data;
  }

  /** A path with no scheme is local, even if Hadoop's default file system is HDFS. */
  private String absolute(String written, Origin origin) {
    String location = SpecFiles.resolve(written, origin);
    if (SpecFiles.isUri(location)) {
      return location;
    }
    String scheme = hadoop.get("fs.defaultFS", "file:").startsWith("file:") ? "" : "file:";
    return scheme + SpecFiles.resolve(Path.of(location).toAbsolutePath().toString(), origin);
  }

  private static <T> T within(Value section, Supplier<T> check) {
    try {
      return check.get();
    } catch (BadInput e) {
      throw section.locate(e);
    }
  }
}
