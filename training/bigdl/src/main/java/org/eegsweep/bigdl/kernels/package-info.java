/**
 * The forward and backward computation of each graph operation on float arrays, for the BigDL
 * engine. May use the eegsweep packages {@code core}, {@code simd}, {@code training.engine} and
 * {@code zoo.graph}.
 */
package org.eegsweep.bigdl.kernels;
