package io.weir.processors.redact;

import io.weir.event.value.ArrayValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import java.util.function.UnaryOperator;

/**
 * Edits all of an object's values but those that still lie in a part of its input that has no trigger. That spares
 * opening most of its objects and strings.
 *
 * @param suspect the slice of the input that holds every trigger and every escape
 */
record ScannedInput(TextValue input, TextValue suspect, Triggers triggers, UnaryOperator<TextValue> edit)
        implements UnaryOperator<Value> {
    static ObjectValue edit(ObjectValue object, Triggers triggers, UnaryOperator<TextValue> edit) {
        TextValue input = object.input();
        return new ScannedInput(input, triggers.suspectPart(input), triggers, edit).open(object, input);
    }

    @Override
    public Value apply(Value value) {
        if (value instanceof TextValue text) {
            return holds(text) && isClean(text) ? text : edit.apply(text);
        }
        if (value instanceof ObjectValue object) {
            TextValue own = object.input();
            // One that came from elsewhere, such as a table's row or a parsed field, gets a pass of its own.
            return holds(own) || own.isEmpty() ? open(object, own) : edit(object, triggers, edit);
        }
        return value instanceof ArrayValue array ? array.map(this) : Scope.editAll(value, edit);
    }

    private ObjectValue open(ObjectValue object, TextValue own) {
        return isClean(own) ? object.mapEdits(this) : object.map(this);
    }

    private boolean holds(TextValue part) {
        return part.array() == input.array() && part.start() >= input.start() && part.end() <= input.end();
    }

    private boolean isClean(TextValue part) {
        return suspect.isEmpty() || part.end() <= suspect.start() || part.start() >= suspect.end();
    }
}
