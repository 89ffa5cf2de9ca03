package org.openlines.contracts.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How long a client waits for the answer, where that is not {@link #USUAL_SECONDS}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface AnswerTimeout {
    int USUAL_SECONDS = 3;

    int seconds();
}
