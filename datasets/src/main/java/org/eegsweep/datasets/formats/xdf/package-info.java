/**
 * Reads Lab Streaming Layer's XDF files, and puts their streams on one clock. May use {@code core},
 * {@code common}, {@code recording}, {@code formats.binary} and {@code formats.text}.
 */
package org.eegsweep.datasets.formats.xdf;
