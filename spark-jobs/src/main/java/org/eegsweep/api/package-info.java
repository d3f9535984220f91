/**
 * The public API: read a {@link org.eegsweep.api.Sweep}, set its options, and run it on a Spark
 * session. These classes keep working in later releases. They use {@code jobs.driver} and the
 * packages below it, and only {@code jobs.cli} uses them.
 */
package org.eegsweep.api;
