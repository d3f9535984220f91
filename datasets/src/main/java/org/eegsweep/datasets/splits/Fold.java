package org.eegsweep.datasets.splits;

import java.util.List;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * One division of some subjects' trials into training, validation and test partitions. It is sent
 * to executors as {@link #json}.
 *
 * @param subject the subject label in results: the subject that is tested, or {@code all} when
 *     pooled
 * @param name the {@code fold} label in results: the held-out unit, or the fold's number from 1
 * @param subjects the subjects whose trials the fold needs, in order
 * @param identity the fold's contribution to a cell's id: a hash of each trial's partition, so it
 *     covers the split's settings however they were spelt. The caller must add the recordings of
 *     {@code subjects}.
 * @param train the number of training examples according to the survey; likewise {@code validation}
 *     and {@code test}
 * @param leaks whether parts of one trial lie in two partitions
 * @param span the length in samples of the shortest span, if the split cuts examples apart;
 *     otherwise 0
 * @param dealing a hash of each cue's partition, whether or not the cue produced a trial. Folds
 *     with the same hash never train on each other's test trials.
 * @param absent the {@link org.eegsweep.datasets.trials.DataSurvey#absent} examples of the fold's
 *     subjects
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
