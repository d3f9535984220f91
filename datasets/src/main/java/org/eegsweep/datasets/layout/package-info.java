/** What every data set is: a folder, and a way to list and open its recordings. */
package org.eegsweep.datasets.layout;
