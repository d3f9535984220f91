package org.eegsweep.core.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What a setting is when the spec leaves it out, written as YAML. Cell ids omit settings that are
 * at their default, so a default never changes once it is released. On an interface, it is the
 * {@code type} of a section that names none.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
public @interface Default {
  String value();
}
