/**
 * Signal processing: FIR filtering, resampling, bicubic resizing and running moments. May use
 * {@code core} and {@code core.settings}.
 */
package org.eegsweep.datasets.signal;
