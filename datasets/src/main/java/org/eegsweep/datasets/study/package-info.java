/** Opens a lab's own folder: which files are recordings, whose they are, and where their classes and events are kept. */
package org.eegsweep.datasets.study;
