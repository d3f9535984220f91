package org.eegsweep.core.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The allowed range of a numeric setting, or of each item of a list. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Range {
  double min() default Double.NEGATIVE_INFINITY;

  double max() default Double.POSITIVE_INFINITY;

  /** An exclusive lower bound. */
  double above() default Double.NEGATIVE_INFINITY;

  /** An exclusive upper bound. */
  double below() default Double.POSITIVE_INFINITY;
}
