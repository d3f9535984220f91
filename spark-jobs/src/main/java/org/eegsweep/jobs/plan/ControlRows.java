package org.eegsweep.jobs.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.Variant;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.reports.results.Control;
import org.eegsweep.reports.text.Formatting;

/**
 * Makes the control rows from a baseline. A control that cannot apply is left out, with the reason.
 */
final class ControlRows {
  private static final String PREFIX = "control: ";

  /** The edges of the usual bands in Hz: delta, theta, alpha, beta and gamma. */
  private static final List<Double> EDGES =
      List.of(0.0, 4.0, 8.0, 13.0, 30.0, Double.POSITIVE_INFINITY);

  private final Variant written;
  private final PlannedVariant baseline;
  private final Preprocessing steps;
  private final Planner planner;
  private final List<PlannedVariant> rows = new ArrayList<>();
  private final List<String> omitted = new ArrayList<>();

  ControlRows(Spec spec, PlannedVariant baseline, Planner planner) {
    this.written = spec.variants().get(0);
    this.baseline = baseline;
    this.steps = baseline.dataset().survey().preprocessing();
    this.planner = planner;
    for (Control.Kind kind : spec.controls()) {
      switch (kind) {
        case SHUFFLED -> plan("shuffled", new Control(kind, ""), data(written, "shuffle", "0"));
        case BEFORE_CUE -> beforeCue();
        case EYES -> eyes();
        case BANDS ->
            IntStream.range(1, EDGES.size()).forEach(i -> band(EDGES.get(i - 1), EDGES.get(i)));
        case CLASSICAL -> classical();
      }
    }
    Set<String> names = rows.stream().map(PlannedVariant::name).collect(Collectors.toSet());
    for (Variant variant : spec.variants()) {
      if (names.contains(variant.name())) {
        throw new BadInput(
                "Cannot name a variant \"%s\": a control has that name. Rename it."
                    .formatted(variant.name()))
            .at(spec.origin());
      }
    }
  }

  List<PlannedVariant> rows() {
    return rows;
  }

  List<String> omitted() {
    return omitted;
  }

  private void beforeCue() {
    if (steps.extras().wholeRecordings()) {
      omit("before-cue", "a whole recording is the trial, so there is no cue");
      return;
    }
    // Trials that last as long as their events differ in length, and then the shortest counts.
    int samples =
        steps.samples() > 0
            ? steps.samples()
            : baseline.dataset().survey().trials().stream()
                .collect(Collectors.toMap(Prediction.Cue::of, TrialInfo::end, Math::max))
                .values()
                .stream()
                .min(Integer::compare)
                .orElseThrow();
    double seconds = samples / steps.rate();
    Variant variant =
        data(data(written, "window", "[%s, 0]".formatted(-seconds)), "causal", "true");
    // A baseline reaches the cue, which this window must not.
    variant = data(variant, "baseline", "none");
    plan(
        "before-cue",
        new Control(Control.Kind.BEFORE_CUE, ""),
        variant,
        error ->
            error.path().equals(List.of("window"))
                ? "the recordings lack %s s of signal before the cues"
                    .formatted(Formatting.plain(seconds))
                : cause(error));
  }

  private void eyes() {
    List<String> frontal =
        baseline.dataset().survey().channels().stream().filter(ChannelRoles::isNearEyes).toList();
    if (frontal.isEmpty()) {
      omit(
          "eyes",
          "the recordings have no EOG channel, and none of Fp1, Fpz, Fp2, AF7, AF8, F7 and F8");
      return;
    }
    Origin origin = written.section("data").origin();
    Value names =
        new Value.Items(
            frontal.stream().<Value>map(name -> new Value.Scalar(name, origin)).toList(), origin);
    // An EOG channel may have a rate of its own.
    Variant variant =
        data(
            written.replacing("data", "electrodes", names),
            "resample",
            String.valueOf(steps.rate()));
    // The average of a few frontal electrodes would take the eyes out of them.
    variant = data(variant, "reference", "none");
    plan("eyes", new Control(Control.Kind.EYES, String.join(", ", frontal)), variant);
  }

  /**
   * Keeps the part of a band that the baseline sees, since the rest cannot explain the baseline's
   * score.
   */
  private void band(double from, double to) {
    String name = "bands " + range(from, to);
    double nyquist = steps.rate() / 2;
    double low = Math.max(from, steps.low());
    double high =
        Math.min(
            to < nyquist ? to : Double.POSITIVE_INFINITY,
            steps.high() > 0 ? steps.high() : Double.POSITIVE_INFINITY);
    if (low >= nyquist) {
      omit(name, "data at %s Hz has no such frequencies".formatted(Formatting.plain(steps.rate())));
    } else if (low >= high) {
      omit(name, "the baseline's filter removes that band");
    } else {
      String filter =
          "{low: %s, high: %s}"
              .formatted(low > 0 ? low : "none", Double.isFinite(high) ? high : "none");
      plan(
          name, new Control(Control.Kind.BANDS, range(low, high)), data(written, "filter", filter));
    }
  }

  private void classical() {
    if (baseline.network().isClassical()) {
      omit("classical", "the baseline is a classical model itself");
    } else {
      plan(
          "classical",
          new Control(Control.Kind.CLASSICAL, ""),
          data(written, "features", "none")
              .replacing("model", Yaml.parse("{type: tangent-space}", "controls")));
    }
  }

  private void plan(String name, Control control, Variant variant) {
    plan(name, control, variant, ControlRows::cause);
  }

  private void plan(
      String name, Control control, Variant variant, Function<BadInput, String> reason) {
    try {
      // A time split's "at" counts from the control's own window.
      rows.add(
          planner
              .row(new Variant(PREFIX + name, variant.settings()), new SplitPoints())
              .asControl(control));
    } catch (BadInput e) {
      omit(name, reason.apply(e));
    }
  }

  private void omit(String name, String reason) {
    omitted.add("The control \"%s\" is left out: %s.".formatted(name, reason));
  }

  /**
   * An error's first sentence. The remedy that follows it is about settings that the user did not
   * write.
   */
  private static String cause(BadInput error) {
    return error.problem().replaceFirst("^Cannot", "it cannot").replaceFirst("(?s)\\.( .*)?$", "");
  }

  private static Variant data(Variant variant, String key, String yaml) {
    return variant.replacing("data", key, Yaml.parse(yaml, "controls"));
  }

  private static String range(double low, double high) {
    if (Double.isInfinite(high)) {
      return "over " + Formatting.plain(low) + " Hz";
    }
    return (low == 0 ? "under " : Formatting.plain(low) + "-") + Formatting.plain(high) + " Hz";
  }
}
