package org.eegsweep.torch;

/** Whether norms take the batch's statistics, and move their running values, or take those. */
enum PassMode {
  TRAINING,
  EVALUATION
}
