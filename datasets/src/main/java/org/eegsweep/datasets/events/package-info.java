/**
 * The rules about events that all formats share: trigger channels, bad spans, and how a spec names
 * an event. May use {@code core}, {@code common} and {@code recording}.
 */
package org.eegsweep.datasets.events;
