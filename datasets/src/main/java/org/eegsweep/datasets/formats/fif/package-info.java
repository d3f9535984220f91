/** Reads MNE's FIF files: continuous data and epochs, in one file or split. */
package org.eegsweep.datasets.formats.fif;
