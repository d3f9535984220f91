/**
 * Analyses of trained models, with their Spark task, stored tables and report sections. May use
 * {@code plan}, {@code workspace}, {@code executor}, {@code spark}, {@code train} and {@code
 * trained}, and the core, datasets, model-zoo, training and reports modules.
 */
package org.eegsweep.jobs.analysis;
