/** A PyTorch module as a stored program: its tensors, and the ATen operators of its two modes. */
package org.eegsweep.zoo.program;
