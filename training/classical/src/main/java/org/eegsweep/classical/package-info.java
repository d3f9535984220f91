/** Classical models, which are fitted to the trials' covariance matrices and need no engine. */
package org.eegsweep.classical;
