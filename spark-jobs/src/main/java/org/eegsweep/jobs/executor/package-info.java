/**
 * The state that the tasks of one Spark executor share: the cache of memory-mapped trials, and the
 * heap. May use {@code workspace}, and the datasets and training modules.
 */
package org.eegsweep.jobs.executor;
