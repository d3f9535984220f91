/**
 * Assembles a sweep's self-contained HTML report from its conclusion, tables and plots. May use the
 * eegsweep packages {@code reports.comparison}, {@code reports.plots}, {@code reports.results},
 * {@code reports.stats}, {@code reports.tables} and {@code reports.text}.
 */
package org.eegsweep.reports.page;
