package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Labels;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.Sha;
import org.eegsweep.datasets.TrialInfo;

/** What all splits share: a model for each subject or for all, validation, checks and identity. */
final class Folds {
  private static final String POOLED = "all";
  private static final String MORE = "Choose more data, or another split.";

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
          require(holdouts, "test", "subject " + owner, MORE);
          Set<TrialInfo> whole = Set.copyOf(own);
          for (Holdout holdout : holdouts) {
            String subject = holdout.subject().orElse(owner);
            Sides<TrialInfo> sides = holdout.sides().get();
            check(split, sides, "subject " + subject + ", fold " + holdout.name(), MORE);
            boolean leaks = leaks(sides);
            if (leaks && !split.allowLeakage()) {
              throw new BadInput(
                      "Cannot put parts of one trial on two sides of the split: a model could score by recognising the trial. Use by: trial, or add allow-leakage: true.")
                  .about("by");
            }
            folds.add(
                new Fold(
                    subject,
                    holdout.name(),
                    subjects,
                    identity(split, sides, whole),
                    sides.train().size(),
                    sides.validation().size(),
                    sides.test().size(),
                    leaks,
                    sides.all().stream()
                        .flatMap(List::stream)
                        .filter(info -> !whole.contains(info))
                        .mapToInt(TrialInfo::samples)
                        .min()
                        .orElse(0)));
          }
        });
    return List.copyOf(folds);
  }

  static Sides<TrialInfo> assign(
      Split split, Fold fold, List<TrialInfo> trials, List<TrialInfo> lost) {
    Set<List<Object>> kept = trials.stream().map(Unit.WINDOW::of).collect(Collectors.toSet());
    List<TrialInfo> surveyed =
        Stream.concat(trials.stream(), lost.stream())
            .filter(info -> fold.subjects().contains(info.place().subject()))
            .sorted()
            .toList();
    List<Holdout> holdouts =
        split.holdouts(surveyed).stream().filter(h -> h.name().equals(fold.name())).toList();
    String where = "subject " + fold.subject() + ", fold " + fold.name();
    require(holdouts, "test", where, MORE);
    Sides<TrialInfo> sides =
        holdouts.get(0).sides().get().filter(info -> kept.contains(Unit.WINDOW.of(info)));
    check(
        split,
        sides,
        where,
        "All were dropped for gaps or amplitude. Leave those recordings out, or raise reject.");
    return sides;
  }

  private static void check(Split split, Sides<?> sides, String where, String remedy) {
    require(sides.test(), "test", where, remedy);
    require(sides.train(), "train", where, remedy);
    if (split.validates()) {
      require(sides.validation(), "validation", where, remedy);
    }
  }

  private static void require(List<?> part, String side, String where, String remedy) {
    if (part.isEmpty()) {
      throw new BadInput(
              "Cannot split %s: its %s part has no trials. %s".formatted(where, side, remedy))
          .about(side);
    }
  }

  private static boolean leaks(Sides<TrialInfo> sides) {
    Set<List<Object>> seen = new HashSet<>();
    return !sides.all().stream()
        .flatMap(side -> side.stream().map(Unit.TRIAL::of).distinct())
        .allMatch(seen::add);
  }

  private static String identity(Split split, Sides<TrialInfo> sides, Set<TrialInfo> whole) {
    Sha sha = new Sha();
    for (List<TrialInfo> side : sides.all()) {
      sha.add("side of " + side.size());
      for (TrialInfo info : side) {
        Stream.of(Place.Part.values()).forEach(part -> sha.add(part.of(info.place())));
        sha.add(info.trial() + "." + info.position());
        if (!whole.contains(info)) {
          sha.add(info.offset() + " to " + info.end());
        }
      }
    }
    // The sides say it all, but stored ids have the seed here.
    if (Validation.of(split).fraction() > 0) {
      sha.add("seed " + split.seed());
    }
    return sha.hex();
  }
}
