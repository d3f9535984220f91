/**
 * The optimisers' settings, which the training loop and all engines share. May use the eegsweep
 * package {@code core.settings}.
 */
package org.eegsweep.training;
