/**
 * The collect step: turns stored results into the rows that are reported, and finds the trials on
 * which rows can be compared. It may use {@code jobs.plan}, {@code jobs.search}, {@code
 * jobs.workspace} and {@code reports}, but not Spark.
 */
package org.eegsweep.jobs.collect;
