/**
 * The statistics for comparing variants: group means, paired tests, confidence intervals and Holm's
 * correction. Uses no other eegsweep package.
 */
package org.eegsweep.reports.stats;
