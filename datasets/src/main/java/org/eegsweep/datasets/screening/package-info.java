/**
 * Checks of the raw signal: recordings that repeat each other, and channels that carry the class.
 */
package org.eegsweep.datasets.screening;
