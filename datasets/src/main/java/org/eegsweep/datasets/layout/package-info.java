/**
 * What every data set is: a folder, and a way to list and open its recordings. May use {@code
 * core}, {@code common}, {@code recording}, {@code spec} and {@code formats}.
 */
package org.eegsweep.datasets.layout;
