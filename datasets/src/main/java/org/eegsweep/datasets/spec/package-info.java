/**
 * The settings of a spec's {@code data:} section. May use {@code core}, {@code core.settings},
 * {@code recording} and {@code signal}.
 */
package org.eegsweep.datasets.spec;
