/** Checks whether a machine can train, and names the remedy where it cannot. */
package org.eegsweep.jobs.doctor;
