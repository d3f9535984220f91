package org.eegsweep.datasets;

import java.util.List;
import java.util.Map;

/**
 * The trials of one recording, in order.
 *
 * @param dropped how many trials were left out, by reason ("runs past the end")
 */
public record Prepared(List<Trial> trials, Map<String, Integer> dropped) {}
