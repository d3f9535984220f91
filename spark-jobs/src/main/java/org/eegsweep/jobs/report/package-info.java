/**
 * The report step: writes a sweep's tables and page, and presents its plan, status and results as
 * text and as Spark data sets. It may use {@code jobs.collect}, {@code jobs.analysis}, the packages
 * below those, and {@code reports}.
 */
package org.eegsweep.jobs.report;
