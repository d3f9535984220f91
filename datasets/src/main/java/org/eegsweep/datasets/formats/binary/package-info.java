/**
 * Reads the formats made of fixed-size data records: EDF, BDF and GDF. May use {@code core} and
 * {@code recording}.
 */
package org.eegsweep.datasets.formats.binary;
