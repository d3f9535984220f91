/**
 * Carries out each action of the API: checks the specs, takes the locks, runs the steps in order,
 * and keeps MLflow up to date. It may use every package of {@code jobs} except {@code cli}, and
 * prints nothing itself.
 */
package org.eegsweep.jobs.driver;
