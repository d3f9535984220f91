package org.eegsweep.datasets.splits;

import java.util.List;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * One way to divide some subjects' trials. It travels to executors as {@link #json}.
 *
 * @param subject its label in results: the subject that is tested, or {@code all} when pooled
 * @param name its {@code fold} label in results: what is held out, or its number from 1
 * @param subjects those whose trials it needs, in order
 * @param identity its part of a cell's id: a hash of which trial is on which side, so it covers the
 *     split's settings however they were spelt. Add the recordings of {@code subjects}.
 * @param train how many trials the survey puts on that side; likewise the next two
 * @param leaks whether parts of one trial lie on two sides
 * @param span the samples of the shortest part, where the split cuts examples apart; otherwise 0
 * @param dealing a hash of which cue is on which side, whether or not it gave a trial. Folds with
 *     the same one never train on each other's test trials.
 * @param absent the {@link org.eegsweep.datasets.trials.DataSurvey#absent} examples of its subjects
 */
public record Fold(
    String subject,
    String name,
    List<String> subjects,
    String identity,
    int train,
    int validation,
    int test,
    boolean leaks,
    int span,
    String dealing,
    List<TrialInfo> absent) {
  public static Fold parse(String json) {
    return Json.read(json, Fold.class);
  }

  public String json() {
    return Json.write(this);
  }
}
