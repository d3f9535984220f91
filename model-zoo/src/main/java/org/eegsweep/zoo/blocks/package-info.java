/**
 * Building blocks that several networks and attention modules share, such as stems, MLPs and
 * multi-head attention. May use the eegsweep packages {@code core} and {@code zoo.graph}.
 */
package org.eegsweep.zoo.blocks;
