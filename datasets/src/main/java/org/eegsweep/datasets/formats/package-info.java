/**
 * Detects a recording's file format, opens it with the matching reader, applies the rules that all
 * formats share, and summarises its channels. May use {@code core}, {@code recording}, {@code
 * events} and each format's package.
 */
package org.eegsweep.datasets.formats;
