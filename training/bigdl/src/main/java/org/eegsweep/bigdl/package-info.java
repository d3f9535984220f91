/**
 * The default engine, which trains a graph on one CPU core as a BigDL model with a layer for each
 * node. May use the eegsweep packages {@code bigdl.kernels}, {@code simd}, {@code training}, {@code
 * training.engine} and {@code zoo.graph}.
 */
package org.eegsweep.bigdl;
