package org.eegsweep.datasets.trials;

import java.util.List;
import java.util.Map;

/**
 * The examples of one recording, in order.
 *
 * @param dropped how many trials were left out, by reason ("runs past the end")
 * @param lost the examples that the survey listed and the signal ruled out. Splits deal them like
 *     the rest, so that no trial's side depends on another's values.
 */
public record PreparedRecording(
    List<Trial> trials, Map<String, Integer> dropped, List<TrialInfo> lost) {}
