/**
 * Loads a trained model from its weights file, for prediction and analysis. May use {@code plan}
 * and {@code workspace}, and the core, datasets, model-zoo and training modules.
 */
package org.eegsweep.jobs.trained;
