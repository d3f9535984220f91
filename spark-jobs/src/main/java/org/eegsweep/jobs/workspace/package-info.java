/**
 * Stores trials, cells and checkpoints on any Hadoop file system, with atomic commits. May use
 * {@code spec}, and the core, datasets and training modules.
 */
package org.eegsweep.jobs.workspace;
