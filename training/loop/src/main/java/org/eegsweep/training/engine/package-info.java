/**
 * The interfaces that a training engine implements, the batches that it reads, and the choice among
 * the engines on the class path. May use the eegsweep packages {@code core}, {@code training} and
 * {@code zoo.graph}.
 */
package org.eegsweep.training.engine;
