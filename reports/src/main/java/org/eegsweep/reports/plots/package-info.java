/**
 * Draws self-contained SVG figures, such as line plots, box plots, heat maps and scalp
 * topographies. Uses no other eegsweep package.
 */
package org.eegsweep.reports.plots;
