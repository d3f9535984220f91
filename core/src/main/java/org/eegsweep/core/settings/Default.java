package org.eegsweep.core.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A setting's default value, written as YAML. Cell ids omit settings that are at their default, so
 * a default never changes once it is released. On an interface, this annotation gives the default
 * {@code type} of the section.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
public @interface Default {
  String value();
}
