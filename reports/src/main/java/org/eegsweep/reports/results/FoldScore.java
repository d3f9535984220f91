package org.eegsweep.reports.results;

/** The score in one metric of a cell, or of several folds' predictions together. */
public record FoldScore(String subject, String fold, long seed, double value) {}
