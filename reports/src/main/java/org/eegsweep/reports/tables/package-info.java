/**
 * Builds a sweep's result tables, for the terminal, the report and exported files. May use the
 * eegsweep packages {@code reports.comparison}, {@code reports.results} and {@code reports.text}.
 */
package org.eegsweep.reports.tables;
