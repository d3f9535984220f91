/**
 * Verifies a model's logits, loss and gradients on an engine against a file of reference tensors.
 * May use the eegsweep packages {@code core}, {@code core.settings}, {@code training}, {@code
 * training.engine} and {@code zoo.graph}.
 */
package org.eegsweep.training.verify;
