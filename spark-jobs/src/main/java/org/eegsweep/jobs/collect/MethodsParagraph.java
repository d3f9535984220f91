package org.eegsweep.jobs.collect;

import static org.eegsweep.reports.text.Formatting.plain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.spec.Artifacts;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.spec.Rejection;
import org.eegsweep.datasets.splits.Fixed;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.KFold;
import org.eegsweep.datasets.splits.LeaveOneOut;
import org.eegsweep.datasets.splits.RandomSplit;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.datasets.trials.Corrections;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.OptionalSteps;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RejectionScope;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.pytorch.PyTorchModule;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.loop.ClassWeights;
import org.eegsweep.training.loop.Schedule;
import org.eegsweep.training.loop.TrainingRecipe;
import org.jspecify.annotations.Nullable;

/** The methods paragraph: the baseline's settings in sentences, and what the variants change. */
record MethodsParagraph(Plan plan, PlannedVariant baseline, Value.Section settings) {
  static String of(Plan plan) {
    PlannedVariant baseline = plan.rows().get(0);
    MethodsParagraph methods = new MethodsParagraph(plan, baseline, baseline.settings());
    return Stream.of(
            methods.data(),
            methods.preprocessing(),
            methods.split(),
            baseline.network().isClassical()
                ? methods.fitting()
                : methods.training() + " " + methods.selection(),
            methods.variants(),
            methods.controls())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String data() {
    DataSurvey survey = baseline.dataset().survey();
    Preprocessing steps = survey.preprocessing();
    String name = text("data.dataset");
    String chosen =
        Stream.of("sessions", "runs")
            .filter(key -> !brief("data." + key).isEmpty())
            .map(key -> key + " " + brief("data." + key).replaceAll("[\\[\\]]", ""))
            .collect(Collectors.joining("; "));
    return "We used %s of %s%s: %s at %s Hz, and the classes %s."
        .formatted(
            Formatting.count(survey.subjects().size(), "subject"),
            name.equals("files") ? "our own recordings" : "the " + name + " data set",
            chosen.isEmpty() ? "" : " (" + chosen + ")",
            Formatting.count(steps.electrodes().size(), "electrode"),
            plain(steps.rate()),
            String.join(", ", steps.classes()));
  }

  private String preprocessing() {
    DataSurvey survey = baseline.dataset().survey();
    Preprocessing steps = survey.preprocessing();
    OptionalSteps extras = steps.extras();
    List<String> done = new ArrayList<>();
    Corrections corrections = extras.corrections();
    if (!corrections.reference().isEmpty()) {
      done.add(
          "re-referenced to "
              + (corrections.reference().equals(steps.electrodes())
                  ? "the average of those electrodes"
                  : (corrections.reference().size() > 1 ? "the mean of " : "")
                      + String.join(", ", corrections.reference())));
    }
    if (corrections.notch() > 0) {
      done.add("notch filtered at %s Hz and its harmonics".formatted(plain(corrections.notch())));
    }
    if (steps.low() > 0 && steps.high() > 0) {
      done.add("band-pass filtered at %s–%s Hz".formatted(plain(steps.low()), plain(steps.high())));
    } else if (steps.low() > 0 || steps.high() > 0) {
      done.add(
          "%s-pass filtered at %s Hz"
              .formatted(steps.low() > 0 ? "high" : "low", plain(steps.low() + steps.high())));
    }
    done.add(
        steps.samples() == 0
            ? (extras.wholeRecordings()
                ? "each taken as one trial"
                : "cut into trials as long as their events")
            : "cut into trials from %s to %s s after the cue"
                .formatted(
                    plain(steps.start() / steps.rate()),
                    plain((steps.start() + steps.samples()) / steps.rate())));
    if (!corrections.baseline().isEmpty()) {
      done.add(
          "corrected by each trial's mean from %s s"
              .formatted(text("data.baseline").replaceAll("[\\[\\]]", "").replace(", ", " to ")));
    }
    if (extras.length() > 0) {
      done.add(
          "divided into windows of %s s, one every %s s"
              .formatted(
                  plain(extras.length() / steps.rate()), plain(extras.step() / steps.rate())));
    }
    if (extras.features() == Features.ENTROPY_MAPS) {
      done.add("turned into scalp maps of differential entropy");
    }
    return "Recordings were "
        + String.join(", then ", done)
        + "."
        + (extras.causal()
            ? " No signal after a trial's end entered its resampling or filtering."
            : "")
        + (steps.aligns()
            ? " Each subject's session was whitened by its mean covariance (Euclidean alignment, He and Wu 2020), which uses the tested subject's signal but not its classes."
            : "")
        + (brief("data.shuffle").isEmpty() ? "" : " The classes were shuffled.")
        + (extras.artifacts() == Artifacts.DROP ? " Trials marked as artifacts were dropped." : "")
        + (extras.reject() > 0
            ? " Trials that reached "
                + plain(extras.reject())
                + " µV"
                + within(extras.scope())
                + " were dropped."
            : "")
        + switch (survey.standardize()) {
          case ELECTRODE -> " Each electrode was standardised on the training trials.";
          case ELECTRODE_SAMPLE ->
              " Each pair of electrode and sample was standardised on the training trials.";
          case WINDOW -> " Each window was standardised by itself, electrode by electrode.";
          case BASELINE_MAX ->
              " Each trial's electrode was divided by its largest absolute value in the first %s samples."
                  .formatted(extras.baseline());
          case NONE -> "";
        };
  }

  private static String within(@Nullable RejectionScope scope) {
    if (scope == null) {
      return "";
    }
    String when =
        scope.window().isEmpty()
            ? ""
            : " from %s to %s s after the cue"
                .formatted(plain(scope.window().get(0)), plain(scope.window().get(1)));
    String channels =
        scope.channels().equals(Rejection.ALL)
            ? "any channel"
            : String.join(", ", scope.channels());
    return when + (channels.isEmpty() ? "" : " on " + channels);
  }

  private String split() {
    Split split = baseline.split().bind(Split.class);
    String scheme;
    if (split instanceof Fixed) {
      scheme =
          "on a fixed part ("
              + brief("split.test").replaceAll("[{}\\[\\]]", "").replace('=', ' ')
              + ")";
    } else if (split instanceof LeaveOneOut) {
      scheme = "by leaving out one " + text("split.by") + " at a time";
    } else if (split instanceof KFold folds) {
      scheme = "by %s-fold cross-validation over %ss".formatted(folds.folds(), text("split.by"));
    } else if (split instanceof RandomSplit random) {
      scheme =
          "on a random %s%% of the %ss".formatted(plain(100 * random.test()), text("split.by"));
    } else {
      scheme = "on the last part in time, split as " + brief("split");
    }
    Fold first = baseline.folds().get(0);
    return "%s and tested %s%s.%s"
        .formatted(
            first.subjects().size() > 1
                ? "Models were trained across subjects"
                : "Models were trained within each subject",
            scheme,
            first.validation() > 0 ? ", with a validation part kept out of training" : "",
            baseline.audit().leaks().stream()
                .map(
                    leak ->
                        " This split can inflate the scores: "
                            + leak.replaceFirst("(?s)\\. [A-Z].*", "."))
                .collect(Collectors.joining()));
  }

  private String fitting() {
    return "The baseline, %s, was fitted to the trials' OAS covariances%s."
        .formatted(
            brief("model"),
            baseline.recipe().classWeights() == ClassWeights.BALANCED
                ? ", with balanced class weights"
                : "");
  }

  private String training() {
    TrainingRecipe recipe = baseline.recipe();
    return "The baseline, %s with %s parameters, was trained on the %scross-entropy for %s%s in batches of %s, with %s at a learning rate of %s%s.%s%s"
        .formatted(
            SpecValues.at(baseline.choices(), "model")
                .map(PyTorchModule::withoutFolders)
                .map(SpecValues::text)
                .orElse(""),
            Formatting.count(baseline.parameters()),
            recipe.classWeights() == ClassWeights.BALANCED ? "class-weighted " : "",
            recipe.patience().isPresent() ? "at most " : "",
            Formatting.count(recipe.epochs(), "epoch"),
            recipe.batch(),
            optimizer(),
            text("training.optimizer.lr"),
            recipe.schedule() instanceof Schedule.Constant
                ? ""
                : " under the schedule " + text("training.schedule"),
            recipe.crops().map(c -> " It read crops of " + c.samples() + " samples.").orElse(""),
            recipe
                .recombine()
                .map(
                    r ->
                        " Each batch was doubled by recombining "
                            + r.segments()
                            + " segments of its trials.")
                .orElse(""));
  }

  /** Such as "Adam (beta1 0.9, beta2 0.999, eps 1e-8)". */
  private String optimizer() {
    String rest =
        Stream.of("beta1", "beta2", "eps", "momentum", "weight-decay")
            .filter(key -> !text("training.optimizer." + key).matches("0?"))
            .map(
                key ->
                    key.replace('-', ' ')
                        + " "
                        + new BigDecimal(text("training.optimizer." + key))
                            .toString()
                            .replace('E', 'e'))
            .collect(Collectors.joining(", "));
    String name = text("training.optimizer.type");
    return Map.of("adam", "Adam", "adamw", "AdamW", "sgd", "SGD").getOrDefault(name, name)
        + (rest.isEmpty() ? "" : " (" + rest + ")");
  }

  private String selection() {
    TrainingRecipe recipe = baseline.recipe();
    String score = "validation " + new Metric(recipe.monitor().metric()).words();
    return recipe
            .patience()
            .map(
                n ->
                    "Training stopped after %s without a better %s. "
                        .formatted(Formatting.count(n, "epoch"), score))
            .orElse("")
        + (recipe.select() == TrainingRecipe.Select.BEST
            ? "The epoch with the best " + score
            : "The last epoch")
        + " was tested, and each fold was run with "
        + Formatting.count(baseline.seeds().size(), "seed")
        + ".";
  }

  private String variants() {
    if (plan.swept().isEmpty() || plan.variants().size() == 1) {
      return "";
    }
    return (plan.rows().stream().allMatch(row -> row.stage().tests())
            ? "The variants changed %s."
            : "A search on validation data alone varied %s; only its winner and the baseline were tested.")
        .formatted(String.join(", ", plan.swept()));
  }

  private String controls() {
    List<String> kinds =
        plan.rows().stream()
            .flatMap(row -> row.control().stream())
            .map(
                control ->
                    switch (control.kind()) {
                      case SHUFFLED -> "with the classes shuffled";
                      case BEFORE_CUE -> "on the signal before the cue";
                      case EYES -> "on " + control.detail() + " alone";
                      case BANDS -> "on single frequency bands";
                      case CLASSICAL -> "with a tangent-space classifier in place of the network";
                    })
            .distinct()
            .toList();
    return kinds.isEmpty()
        ? ""
        : "Controls repeated the baseline " + String.join("; ", kinds) + ".";
  }

  private String text(String path) {
    return SpecValues.at(settings, path).map(SpecValues::text).orElse("");
  }

  /** Without the settings that are at their default. */
  private String brief(String path) {
    return SpecValues.at(baseline.choices(), path).map(SpecValues::text).orElse("");
  }
}
