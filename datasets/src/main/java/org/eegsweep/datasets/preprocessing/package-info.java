/**
 * Turns a recording into examples: locates its trials, then rejects, resamples, filters and epochs
 * the signal, and computes features. May use {@code core}, {@code common}, {@code recording},
 * {@code signal}, {@code spec} and {@code trials}.
 */
package org.eegsweep.datasets.preprocessing;
