package org.eegsweep.datasets.trials;

import java.util.List;
import java.util.Map;

/**
 * The examples of one recording, in order.
 *
 * @param dropped how many trials were left out, by reason ("runs past the end")
 * @param lost the examples that the survey listed but that were dropped because of their signal.
 *     Splits assign them like the rest, so that no trial's partition depends on another trial's
 *     values.
 */
public record PreparedRecording(
    List<Trial> trials, Map<String, Integer> dropped, List<TrialInfo> lost) {}
