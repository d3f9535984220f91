/** Exports the PyTorch modules that a spec names, and finds those that are exported already. */
package org.eegsweep.jobs.pytorch;
