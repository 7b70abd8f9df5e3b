package io.weir.processors.redact;

import io.weir.event.value.ArrayValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import java.util.function.UnaryOperator;

/**
 * Edits all of an event's values but those that still lie in a part of its input that has no trigger. That spares
 * opening most of its objects and strings.
 *
 * @param suspect the slice of the input that holds every trigger and every escape
 */
record ScannedInput(TextValue input, TextValue suspect, UnaryOperator<TextValue> edit) implements UnaryOperator<Value> {
    @Override
    public Value apply(Value value) {
        if (value instanceof TextValue text) {
            return isClean(text) ? text : edit.apply(text);
        }
        if (value instanceof ObjectValue object) {
            return isClean(object.input()) ? object.mapEdits(this) : object.map(this);
        }
        return value instanceof ArrayValue array ? array.map(this) : Scope.editAll(value, edit);
    }

    private boolean isClean(TextValue part) {
        return part.array() == input.array()
                && part.start() >= input.start()
                && part.end() <= input.end()
                && (suspect.isEmpty() || part.end() <= suspect.start() || part.start() >= suspect.end());
    }
}
