/**
 * Reads MNE's FIF files: continuous data and epochs, in one file or split. May use {@code core},
 * {@code common}, {@code recording} and {@code formats.binary}.
 */
package org.eegsweep.datasets.formats.fif;
