/**
 * Reads CSV and similar tables, inferring their dialect, column roles and sampling rate. May use
 * {@code core}, {@code common}, {@code recording} and {@code events}.
 */
package org.eegsweep.datasets.formats.text;
