package org.openlines.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips a test, or a class of them, where one of these is missing, and says how to get it. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(Requires.Condition.class)
public @interface Requires {
    Prerequisite[] value();

    final class Condition implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            return context.getElement().map(test -> test.getAnnotation(Requires.class)).stream()
                    .flatMap(required -> Stream.of(required.value()))
                    .filter(prerequisite -> !prerequisite.isPresent())
                    .findFirst()
                    .map(missing -> ConditionEvaluationResult.disabled(missing.advice()))
                    .orElse(ConditionEvaluationResult.enabled("Nothing is missing"));
        }
    }
}
