/**
 * The records that describe surveyed and prepared data (sources, preprocessing steps and trials),
 * and the scaling of trials. May use {@code common}, {@code recording}, {@code signal} and {@code
 * spec}.
 */
package org.eegsweep.datasets.trials;
