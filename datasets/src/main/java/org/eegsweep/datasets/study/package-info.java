/**
 * Opens a lab's own folder: which files are recordings, whose they are, and where their classes and
 * events are kept. May use {@code core}, {@code common}, {@code recording}, {@code events}, {@code
 * spec}, {@code layout} and the formats.
 */
package org.eegsweep.datasets.study;
