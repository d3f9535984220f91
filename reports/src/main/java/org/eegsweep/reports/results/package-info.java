/**
 * The input of every table and report: a sweep's variants, cell results and metrics, and the method
 * of comparison. May use the eegsweep packages {@code reports.stats} and {@code reports.text}.
 */
package org.eegsweep.reports.results;
