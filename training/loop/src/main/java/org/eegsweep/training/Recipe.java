package org.eegsweep.training;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;

/** How a network is trained: what {@code training:} in a spec stands for. */
public record Recipe(
    @Default("100") @Range(min = 1, max = 1_000_000) int epochs,
    @Default("64") @Range(min = 1, max = 65_536) int batch,
    @Default("adam") Optimizer optimizer) {}
