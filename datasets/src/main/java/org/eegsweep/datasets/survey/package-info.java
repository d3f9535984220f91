/**
 * Surveys a data set from its listings, headers and events: selects the recordings, resolves the
 * preprocessing and lists the trials. May use {@code core}, {@code common}, {@code events}, {@code
 * formats}, {@code layout}, {@code preprocessing}, {@code recording}, {@code sets}, {@code signal},
 * {@code spec}, {@code splits} and {@code trials}.
 */
package org.eegsweep.datasets.survey;
