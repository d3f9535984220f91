/**
 * Reads a spec and expands its overrides, grids and ablations into variants. May use the core,
 * training and reports modules, but no other package of this module.
 */
package org.eegsweep.jobs.spec;
