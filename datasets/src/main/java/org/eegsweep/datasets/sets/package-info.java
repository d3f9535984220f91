/**
 * The public and synthetic data sets, each with its file layout and default settings. May use
 * {@code core}, {@code common}, {@code recording}, {@code spec}, {@code layout}, {@code study} and
 * the formats.
 */
package org.eegsweep.datasets.sets;
