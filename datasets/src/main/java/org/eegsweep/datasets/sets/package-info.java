/**
 * The supported data sets (public, synthetic and the user's own files), each with its file layout
 * and default settings. May use {@code core}, {@code core.settings}, {@code common}, {@code
 * recording}, {@code spec}, {@code formats}, {@code formats.arrays}, {@code formats.brainvision}
 * and {@code formats.text}.
 */
package org.eegsweep.datasets.sets;
