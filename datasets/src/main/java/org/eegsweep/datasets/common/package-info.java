/**
 * Small types that the data packages share: recording ids, labels, hashing and JSON. May use {@code
 * core}.
 */
package org.eegsweep.datasets.common;
