/**
 * The catalog of the built-in networks and attention modules, under the names that specs use. May
 * use the eegsweep packages {@code core.settings}, {@code zoo.attention}, {@code zoo.backbones} and
 * {@code zoo.graph}.
 */
package org.eegsweep.zoo;
