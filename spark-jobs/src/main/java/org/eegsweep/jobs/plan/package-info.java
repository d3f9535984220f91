/**
 * Validates variants against their data, lists their cells, and finds the stored results by cell
 * id. May use {@code spec} and {@code workspace}, and the core, datasets, model-zoo and training
 * modules.
 */
package org.eegsweep.jobs.plan;
