/**
 * Logs a sweep's results to MLflow in the background, and runs the local MLflow server. May use
 * {@code spec}, {@code plan} and {@code workspace}, and the core, training and reports modules.
 */
package org.eegsweep.jobs.tracking;
