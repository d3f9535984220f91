/**
 * The conformance tests that every engine must pass, and the reference evaluator that they compare
 * with. May use the eegsweep packages {@code core}, {@code testing}, {@code training}, {@code
 * zoo.blocks} and {@code zoo.graph}, and their subpackages.
 */
package org.eegsweep.suite;
