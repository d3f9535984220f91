/**
 * The command line. The commands on a spec are clients of {@code org.eegsweep.api}, and may not use
 * the driver or its steps. Only this package starts Spark, configures logging or prints.
 */
package org.eegsweep.jobs.cli;
