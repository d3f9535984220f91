package org.eegsweep.datasets.spec;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;

/**
 * The size and strength of synthetic EEG.
 *
 * @param trials the number of trials in each run
 * @param amplitude of the planted rhythm in µV, over noise of 10 µV; 0 leaves nothing to learn
 */
public record SyntheticSpec(
    @Default("24") @Range(min = 2, max = 2000) int trials,
    @Default("8") @Range(min = 1, max = 256) int electrodes,
    @Default("2") @Range(min = 2, max = 16) int classes,
    @Default("128") @Range(min = 64, max = 2048) int rate,
    @Default("20") @Range(min = 0, max = 1000) double amplitude,
    @Default("0") long seed) {}
