package org.eegsweep.core.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The numbers that a setting, or each item of a list, may take. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Range {
  double min() default Double.NEGATIVE_INFINITY;

  double max() default Double.POSITIVE_INFINITY;

  /** A lower bound that is itself excluded. */
  double above() default Double.NEGATIVE_INFINITY;

  /** An upper bound that is itself excluded. */
  double below() default Double.POSITIVE_INFINITY;
}
