/**
 * The engine-independent computation graph in which networks are written: operations, shape
 * inference, weight initialisation and the rewrites that speed up training. May use the eegsweep
 * packages {@code core} and {@code core.settings}.
 */
package org.eegsweep.zoo.graph;
