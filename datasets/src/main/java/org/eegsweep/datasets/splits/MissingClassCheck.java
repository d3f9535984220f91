package org.eegsweep.datasets.splits;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Finds the subjects and partitions that lack a class, and refuses a training part that has only
 * one.
 */
final class MissingClassCheck implements FoldCheck {
  private final List<String> classes;
  private final Optional<SplitUnit> owner;
  private final Map<String, Set<Integer>> bySubject;

  /** The subjects or folds that each message names, by the two halves of the message. */
  private final Map<List<String>, Set<String>> lacking = new LinkedHashMap<>();

  MissingClassCheck(List<TrialInfo> examples, List<String> classes) {
    this.classes = classes;
    this.owner = ClassOwners.level(examples);
    this.bySubject =
        examples.stream()
            .collect(
                Collectors.groupingBy(
                    info -> info.place().subject(),
                    LinkedHashMap::new,
                    Collectors.mapping(TrialInfo::label, Collectors.toSet())));
    if (!owner.equals(Optional.of(SplitUnit.SUBJECT))) {
      Set<Integer> all = IntStream.range(0, classes.size()).boxed().collect(Collectors.toSet());
      bySubject.forEach(
          (subject, own) ->
              note(
                  "A subject",
                  all,
                  own,
                  ", so its task is not the same as with all classes",
                  "subject " + subject));
    }
  }

  @Override
  public void visit(Fold fold, Sides<TrialInfo> sides) {
    String where = "subject " + fold.subject() + ", fold " + fold.name();
    Set<Integer> available = classesOf(fold.subjects().stream());
    Set<Integer> trained = labels(sides.train());
    if (trained.size() == 1) {
      throw new BadInput(
          "Cannot train on %s: the training part has one class, %s. %s"
              .formatted(where, classes.get(trained.iterator().next()), remedy(available)));
    }
    note("The training part", available, trained, ", which the model then cannot learn", where);
    if (!sides.validation().isEmpty()) {
      note("The validation part", available, labels(sides.validation()), "", where);
    }
    // Where the class belongs to the units that are held out, a test part has only their classes.
    if (owner.isEmpty() || !isHeldOut(owner.get(), sides)) {
      note(
          "The test part",
          classesOf(sides.test().stream().map(info -> info.place().subject())),
          labels(sides.test()),
          ", so its score covers only the other classes",
          where);
    }
  }

  @Override
  public List<String> findings() {
    return lacking.entrySet().stream()
        .map(
            each ->
                each.getKey().get(0)
                    + " ("
                    + FoldCheck.some(each.getValue())
                    + ")"
                    + each.getKey().get(1)
                    + ".")
        .toList();
  }

  private String remedy(Set<Integer> available) {
    if (owner.equals(Optional.of(SplitUnit.SUBJECT))) {
      return "The class belongs to the subject, so train across subjects, with several for each class: split: {type: k-fold, by: subject}.";
    }
    return available.size() == 1
        ? "The subject has no other. Leave it out, or train across subjects with by: subject."
        : "Use a split that trains on every class, such as k-fold, or more data.";
  }

  private void note(
      String who, Set<Integer> wanted, Set<Integer> present, String consequence, String where) {
    List<String> missing =
        wanted.stream()
            .filter(label -> !present.contains(label))
            .sorted()
            .map(classes::get)
            .toList();
    if (!missing.isEmpty()) {
      lacking
          .computeIfAbsent(
              List.of(who + " has no trial of " + Labels.list(missing), consequence),
              unused -> new LinkedHashSet<>())
          .add(where);
    }
  }

  private Set<Integer> classesOf(Stream<String> subjects) {
    return subjects
        .distinct()
        .flatMap(subject -> bySubject.getOrDefault(subject, Set.of()).stream())
        .collect(Collectors.toSet());
  }

  private static boolean isHeldOut(SplitUnit unit, Sides<TrialInfo> sides) {
    Set<List<Object>> tested = sides.test().stream().map(unit::of).collect(Collectors.toSet());
    return sides.seen().map(unit::of).noneMatch(tested::contains);
  }

  private static Set<Integer> labels(List<TrialInfo> examples) {
    return examples.stream().map(TrialInfo::label).collect(Collectors.toSet());
  }
}
