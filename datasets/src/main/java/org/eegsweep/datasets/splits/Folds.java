package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Labels;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.Sha;
import org.eegsweep.datasets.Trial;
import org.eegsweep.datasets.TrialInfo;

/** What all splits share: a model for each subject or for all, validation, checks and identity. */
final class Folds {
  private static final String POOLED = "all";

  private Folds() {}

  static List<Fold> list(Split split, List<TrialInfo> trials) {
    Validation validation = Validation.of(split);
    validation.selector().ifPresent(selector -> selector.check(trials, "validation"));
    if (split instanceof Fixed fixed) {
      fixed.test().check(trials, "test");
    }
    Map<String, List<TrialInfo>> models = new LinkedHashMap<>();
    for (TrialInfo trial : trials.stream().sorted().toList()) {
      String owner = split.acrossSubjects() ? POOLED : trial.place().subject();
      models.computeIfAbsent(owner, key -> new ArrayList<>()).add(trial);
    }
    List<Fold> folds = new ArrayList<>();
    models.forEach(
        (owner, own) -> {
          List<String> subjects = Labels.sorted(own.stream().map(t -> t.place().subject()));
          List<Holdout> holdouts = split.holdouts(own);
          require(holdouts, "test", "subject " + owner);
          for (Holdout holdout : holdouts) {
            String subject = holdout.subject().orElse(owner);
            Sides<TrialInfo> sides = divide(split, holdout, subject, own);
            folds.add(
                new Fold(
                    subject,
                    holdout.name(),
                    subjects,
                    identity(split, sides),
                    sides.train().size(),
                    sides.validation().size(),
                    sides.test().size()));
          }
        });
    return List.copyOf(folds);
  }

  static Sides<Trial> assign(Split split, Fold fold, List<Trial> trials) {
    Map<TrialInfo, Trial> byInfo =
        trials.stream()
            .filter(trial -> fold.subjects().contains(trial.info().place().subject()))
            .collect(Collectors.toMap(Trial::info, trial -> trial));
    List<TrialInfo> ordered = byInfo.keySet().stream().sorted().toList();
    List<Holdout> holdouts =
        split.holdouts(ordered).stream().filter(h -> h.name().equals(fold.name())).toList();
    require(holdouts, "test", "subject " + fold.subject());
    Sides<TrialInfo> sides = divide(split, holdouts.get(0), fold.subject(), ordered);
    Function<List<TrialInfo>, List<Trial>> find = side -> side.stream().map(byInfo::get).toList();
    return new Sides<>(
        find.apply(sides.train()), find.apply(sides.validation()), find.apply(sides.test()));
  }

  private static Sides<TrialInfo> divide(
      Split split, Holdout holdout, String subject, List<TrialInfo> ordered) {
    Validation validation = Validation.of(split);
    List<TrialInfo> rest = ordered.stream().filter(holdout.tests().negate()).toList();
    Predicate<TrialInfo> validates = validation.pick(rest, split.seed());
    Sides<TrialInfo> sides =
        new Sides<>(
            rest.stream().filter(validates.negate()).toList(),
            rest.stream().filter(validates).toList(),
            ordered.stream().filter(holdout.tests()).toList());
    String where = "subject " + subject + ", fold " + holdout.name();
    require(sides.test(), "test", where);
    require(sides.train(), "train", where);
    if (validation.wanted()) {
      require(sides.validation(), "validation", where);
    }
    return sides;
  }

  private static void require(List<?> part, String side, String where) {
    if (part.isEmpty()) {
      throw new BadInput(
              "Cannot split %s: its %s part has no trials. Choose more data, or another split."
                  .formatted(where, side))
          .about(side);
    }
  }

  private static String identity(Split split, Sides<TrialInfo> sides) {
    Sha sha = new Sha();
    for (List<TrialInfo> side : List.of(sides.train(), sides.validation(), sides.test())) {
      sha.add("side of " + side.size());
      for (TrialInfo info : side) {
        Stream.of(Place.Part.values()).forEach(part -> sha.add(part.of(info.place())));
        sha.add(info.trial() + "." + info.position());
      }
    }
    // Preparation may drop more trials than the survey knows of, and the draw is then made anew.
    if (Validation.of(split).fraction() > 0) {
      sha.add("seed " + split.seed());
    }
    return sha.hex();
  }
}
