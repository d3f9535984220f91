/**
 * The Spark tasks that hash recordings and preprocess them into stored trials. May use {@code
 * plan}, {@code workspace}, {@code executor} and {@code spark}, and the core and datasets modules.
 */
package org.eegsweep.jobs.prepare;
