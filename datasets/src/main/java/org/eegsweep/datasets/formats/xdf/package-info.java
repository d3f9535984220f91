/** Reads Lab Streaming Layer's XDF files, and puts their streams on one clock. */
package org.eegsweep.datasets.formats.xdf;
