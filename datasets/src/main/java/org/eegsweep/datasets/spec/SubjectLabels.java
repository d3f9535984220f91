package org.eegsweep.datasets.spec;

/**
 * A table with a row for each subject, of which one column is the class.
 *
 * @param file its path within the data set's folder
 */
public record SubjectLabels(String file, String column) {}
