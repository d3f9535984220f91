/**
 * Reads BrainVision recordings: the header, marker and data files. May use {@code core}, {@code
 * recording}, {@code formats.binary} and {@code formats.text}.
 */
package org.eegsweep.datasets.formats.brainvision;
