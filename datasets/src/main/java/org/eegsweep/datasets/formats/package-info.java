/**
 * Detects a recording's file format, opens it with the matching reader, and summarises its
 * channels. May use {@code core}, {@code recording}, {@code formats.arrays}, {@code
 * formats.binary}, {@code formats.brainvision} and {@code formats.text}.
 */
package org.eegsweep.datasets.formats;
