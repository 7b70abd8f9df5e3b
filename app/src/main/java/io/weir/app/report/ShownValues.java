package io.weir.app.report;

import io.weir.app.process.Logging;
import io.weir.event.value.ArrayValue;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;

/** Hides secrets value by value. In JSON's text, an escaped one would be missed, and a hidden number would spoil the JSON. */
public final class ShownValues {
    private ShownValues() {}

    /** A step may have put a variable's value into an event. */
    public static Value withoutSecrets(Value value) {
        if (value instanceof ObjectValue object) {
            ObjectValue.Builder shown = ObjectValue.builder();
            object.forEach(field -> shown.put(Logging.hideSecrets(field.key().name()), withoutSecrets(field.value())));
            return shown.build();
        } else if (value instanceof ArrayValue array) {
            return array.map(ShownValues::withoutSecrets);
        } else if (value instanceof NumberValue) {
            // Digits within a longer number are there by chance.
            String shown = Logging.hideSecrets(value.toString());
            return shown.matches("\\$\\{[^}]*}") ? TextValue.of(shown) : value;
        }
        return value instanceof TextValue text ? TextValue.of(Logging.hideSecrets(text.string())) : value;
    }
}
