/** Trains a PyTorch module's stored program, and checks it against PyTorch's own results. */
package org.eegsweep.training.program;
