/**
 * Support for the tests of all modules: finds reference data, and skips a test whose prerequisites
 * are missing, or fails it in CI. Uses no other eegsweep package.
 */
package org.eegsweep.testing;
