/**
 * The entry points for reading EEG data: surveying a data set, preparing its recordings, and
 * cutting new recordings for prediction. May use {@code core}, {@code core.settings}, {@code
 * common}, {@code preprocessing}, {@code recording}, {@code sets}, {@code spec}, {@code survey} and
 * {@code trials}.
 */
package org.eegsweep.datasets;
