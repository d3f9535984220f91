/**
 * The EEG networks, each a record of its settings that builds the network's graph. May use the
 * eegsweep packages {@code core}, {@code core.settings}, {@code zoo.blocks} and {@code zoo.graph}.
 */
package org.eegsweep.zoo.backbones;
