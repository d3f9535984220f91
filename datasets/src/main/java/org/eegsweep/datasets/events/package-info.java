/** The rules about events that all formats share: trigger channels, bad spans, and how a spec names an event. */
package org.eegsweep.datasets.events;
