/**
 * Downloads openly licensed data sets over HTTP, with resumption and verification. May use {@code
 * core}, {@code common} and {@code formats.arrays}.
 */
package org.eegsweep.datasets.download;
