/**
 * Summarises each variant's cells, tests each variant against the baseline, and puts the conclusion
 * into words. May use the eegsweep packages {@code reports.results}, {@code reports.stats} and
 * {@code reports.text}.
 */
package org.eegsweep.reports.comparison;
