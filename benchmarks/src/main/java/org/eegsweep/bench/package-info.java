/**
 * Command-line benchmarks of training speed, scaling, memory, data reading and search samplers. May
 * use the eegsweep packages {@code core}, {@code datasets}, {@code jobs.executor}, {@code
 * jobs.search}, {@code simd}, {@code training} and {@code zoo.graph}, and their subpackages.
 */
package org.eegsweep.bench;
