/**
 * Reads the formats made of fixed-size data records: EDF, BDF and GDF. May use {@code core}, {@code
 * recording} and {@code events}.
 */
package org.eegsweep.datasets.formats.binary;
