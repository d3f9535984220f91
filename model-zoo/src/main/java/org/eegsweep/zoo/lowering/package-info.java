/** Translates a stored program into graphs, so that it gets the rewrites and every engine. */
package org.eegsweep.zoo.lowering;
