/**
 * Parses YAML, binds it to typed and validated settings records, and generates their JSON Schema.
 * May use {@code core}.
 */
package org.eegsweep.core.settings;
