package org.eegsweep.datasets.splits;

import java.util.List;

/** A fold's trials, each side in the order of recording. Validation is empty unless asked for. */
public record Sides<T>(List<T> train, List<T> validation, List<T> test) {}
