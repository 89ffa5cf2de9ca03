package org.openlines.service.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The form that a text setting must have. The error does not show the value, so it may be a secret. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Matches {
    String regex();

    /** Completes the sentence "NAME must be". */
    String mustBe();
}
