package org.eegsweep.datasets;

import java.util.List;

/**
 * One example.
 *
 * @param inputs one row-major array for each of {@link Preprocessing#shapes}: electrodes × samples,
 *     in µV
 */
public record Trial(TrialInfo info, List<float[]> inputs) {}
