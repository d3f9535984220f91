/**
 * Numerical routines on float arrays, such as matrix products, filters and exponentials, in scalar
 * and Vector API implementations. Uses no other eegsweep package.
 */
package org.eegsweep.simd;
