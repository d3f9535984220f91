/**
 * Reads array files (MAT, HDF5, NumPy and pickle), and the EEGLAB data sets and the trials stored
 * in them. May use {@code core}, {@code common} and {@code recording}.
 */
package org.eegsweep.datasets.formats.arrays;
