package org.eegsweep.datasets.splits;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.common.Sha256;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * The logic that all splits share: per-subject or pooled models, validation, checks and fold
 * identity.
 */
final class FoldBuilder {
  private static final String POOLED = "all";
  private static final String MORE = "Choose more data, or another split.";

  private FoldBuilder() {}

  /** {@code visitor} sees each fold with its partitions, which are too large to keep. */
  static List<Fold> list(
      Split split,
      List<TrialInfo> trials,
      List<TrialInfo> absent,
      BiConsumer<Fold, Sides<TrialInfo>> visitor) {
    ValidationSplit validation = ValidationSplit.of(split);
    validation.selector().ifPresent(selector -> selector.check(trials, "validation"));
    if (split instanceof Fixed fixed) {
      fixed.test().check(trials, "test");
    }
    Map<String, List<TrialInfo>> missing = byModel(split, absent);
    List<Fold> folds = new ArrayList<>();
    byModel(split, trials)
        .forEach(
            (owner, own) ->
                folds.addAll(
                    list(
                        split,
                        owner,
                        own,
                        List.copyOf(missing.getOrDefault(owner, List.of())),
                        visitor)));
    return List.copyOf(folds);
  }

  static Sides<TrialInfo> assign(
      Split split, Fold fold, List<TrialInfo> trials, List<TrialInfo> lost) {
    List<TrialInfo> surveyed =
        Stream.concat(trials.stream(), lost.stream())
            .filter(info -> fold.subjects().contains(info.place().subject()))
            .toList();
    String where = "subject " + fold.subject() + ", fold " + fold.name();
    Sides<TrialInfo> planned =
        deal(split, surveyed, fold.absent()).stream()
            .filter(holdout -> holdout.name().equals(fold.name()))
            .map(holdout -> holdout.sides().get().filter(among(surveyed)))
            .filter(sides -> identity(split, sides, Set.copyOf(surveyed)).equals(fold.identity()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                        "Cannot split %s: the stored trials are not those that were planned. Delete the workspace's datasets folder, and run with --retry-failed."
                            .formatted(where)));
    Sides<TrialInfo> sides = planned.filter(among(trials));
    check(
        split,
        sides,
        where,
        "All were dropped for gaps or amplitude. Leave those recordings out, or raise reject.");
    return sides;
  }

  private static Map<String, List<TrialInfo>> byModel(Split split, List<TrialInfo> examples) {
    return examples.stream()
        .sorted()
        .collect(
            Collectors.groupingBy(
                info -> split.acrossSubjects() ? POOLED : info.place().subject(),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /** The folds of one model's examples. */
  private static List<Fold> list(
      Split split,
      String owner,
      List<TrialInfo> own,
      List<TrialInfo> absent,
      BiConsumer<Fold, Sides<TrialInfo>> visitor) {
    List<String> subjects = Labels.sorted(own.stream().map(t -> t.place().subject()));
    Set<TrialInfo> whole = Set.copyOf(own);
    Predicate<TrialInfo> present = absent.isEmpty() ? info -> true : among(own);
    List<Fold> folds = new ArrayList<>();
    List<Holdout> holdouts = deal(split, own, absent);
    for (Holdout holdout : holdouts) {
      String subject = holdout.subject().orElse(owner);
      Sides<TrialInfo> dealt = holdout.sides().get();
      Sides<TrialInfo> sides = dealt.filter(present);
      if (holdouts.size() > 1 && sides.test().isEmpty() && !dealt.test().isEmpty()) {
        continue; // This fold's test trials were all dropped; other folds test the rest.
      }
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
                  .orElse(0),
              dealing(dealt),
              absent));
      visitor.accept(folds.get(folds.size() - 1), sides);
    }
    require(folds, "test", "subject " + owner, MORE);
    return folds;
  }

  private static List<Holdout> deal(Split split, List<TrialInfo> trials, List<TrialInfo> absent) {
    return split.holdouts(Stream.concat(trials.stream(), absent.stream()).sorted().toList());
  }

  /** A predicate that matches the given examples and any span of them. */
  private static Predicate<TrialInfo> among(List<TrialInfo> examples) {
    Set<List<Object>> windows =
        examples.stream().map(SplitUnit.WINDOW::of).collect(Collectors.toSet());
    return info -> windows.contains(SplitUnit.WINDOW.of(info));
  }

  private static String dealing(Sides<TrialInfo> sides) {
    Sha256 sha = new Sha256();
    for (List<TrialInfo> side : sides.all()) {
      sha.add("side");
      for (List<TrialInfo> trial : SplitUnit.TRIAL.groups(side)) {
        TrialInfo cue = trial.get(0);
        Stream.of(RecordingId.Part.values()).forEach(part -> sha.add(part.of(cue.place())));
        sha.add(cue.onset(), cue.label());
      }
    }
    return sha.hex();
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
        .flatMap(side -> side.stream().map(SplitUnit.TRIAL::of).distinct())
        .allMatch(seen::add);
  }

  private static String identity(Split split, Sides<TrialInfo> sides, Set<TrialInfo> whole) {
    Sha256 sha = new Sha256();
    for (List<TrialInfo> side : sides.all()) {
      sha.add("side of " + side.size());
      for (TrialInfo info : side) {
        Stream.of(RecordingId.Part.values()).forEach(part -> sha.add(part.of(info.place())));
        sha.add(info.trial() + "." + info.position());
        if (!whole.contains(info)) {
          sha.add(info.offset() + " to " + info.end());
        }
      }
    }
    // The partitions make the seed redundant, but stored cell ids include it here.
    if (ValidationSplit.of(split).fraction() > 0) {
      sha.add("seed " + split.seed());
    }
    return sha.hex();
  }
}
