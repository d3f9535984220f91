/**
 * The Spark job that trains cells, checkpoints them and commits their results. May use {@code
 * plan}, {@code workspace}, {@code executor} and {@code spark}, and the core, datasets, model-zoo
 * and training modules.
 */
package org.eegsweep.jobs.train;
