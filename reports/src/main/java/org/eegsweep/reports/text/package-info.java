/**
 * Formats numbers and lists, and writes tables as CSV, Markdown and LaTeX. May use the eegsweep
 * package {@code reports.stats}.
 */
package org.eegsweep.reports.text;
