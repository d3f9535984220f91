/**
 * The engine-independent training loop: recipes, batch sampling, augmentation, learning rate
 * schedules, checkpoints and evaluation. May use the eegsweep packages {@code core}, {@code
 * core.settings}, {@code training}, {@code training.engine} and {@code zoo.graph}.
 */
package org.eegsweep.training.loop;
