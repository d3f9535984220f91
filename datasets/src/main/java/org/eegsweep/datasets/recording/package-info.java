/**
 * The format-independent model of a recording: its files, header, channels, units and electrode
 * positions, and the interface that format readers implement. May use {@code core} and {@code
 * common}.
 */
package org.eegsweep.datasets.recording;
