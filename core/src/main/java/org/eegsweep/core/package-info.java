/**
 * Utilities that all modules share: input errors, seeded random numbers, text decoding, spelling
 * hints and the safetensors format. Uses no other eegsweep package.
 */
package org.eegsweep.core;
