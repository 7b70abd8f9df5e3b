package io.weir.app.outside;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips a whole class, before it starts any server, unless these programs are there. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(Requires.Condition.class)
public @interface Requires {
    OutsideProgram[] value();

    /** Reads the annotation. */
    final class Condition implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            return Stream.of(context.getRequiredTestClass()
                            .getAnnotation(Requires.class)
                            .value())
                    .filter(program -> !program.isPresent())
                    .map(program -> ConditionEvaluationResult.disabled(program.lack()))
                    .findFirst()
                    .orElse(ConditionEvaluationResult.enabled("its programs are there"));
        }
    }
}
