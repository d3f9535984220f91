/**
 * Hyperparameter search: samplers, successive halving, and the selection of a winner on validation
 * data. May use {@code spec}, {@code plan} and {@code workspace}, and the core, datasets, training
 * and reports modules.
 */
package org.eegsweep.jobs.search;
