/**
 * The libtorch engine, which trains on GPUs and on machines where BigDL does not load. May use the
 * eegsweep packages {@code core}, {@code training}, {@code training.engine} and {@code zoo.graph}.
 */
package org.eegsweep.torch;
