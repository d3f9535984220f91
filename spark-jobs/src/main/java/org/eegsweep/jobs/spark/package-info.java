/**
 * Runs tasks on a borrowed Spark context, and checks its start-up settings and its request for
 * GPUs. It may use {@code jobs.workspace}, {@code jobs.executor} and the engine interface, and
 * knows nothing of plans.
 */
package org.eegsweep.jobs.spark;
