/**
 * The strategies of a spec's {@code split:} section, which divide examples into folds with
 * training, validation and test partitions. May use {@code core}, {@code core.settings}, {@code
 * common} and {@code trials}.
 */
package org.eegsweep.datasets.splits;
