/**
 * The attention modules that fit a backbone's attention slot, each a record of its settings. May
 * use the eegsweep packages {@code core}, {@code core.settings}, {@code zoo.blocks} and {@code
 * zoo.graph}.
 */
package org.eegsweep.zoo.attention;
