package org.eegsweep.torch;

/**
 * Whether batch norms use the batch's statistics and update the running statistics, or use the
 * running statistics.
 */
enum PassMode {
  TRAINING,
  EVALUATION
}
