package io.weir.app.report;

import io.weir.event.value.ArrayValue;
import io.weir.event.value.BooleanValue;
import io.weir.event.value.NullValue;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Turns a report's records into JSON, so that a component's name is the one place that names its key. */
public final class RecordJson {
    private RecordJson() {}

    /** Keys are in snake_case, times in ISO 8601, and an empty {@link Optional} is null. */
    public static Value of(Object value) {
        return of(value, UnaryOperator.identity());
    }

    /** The same, for printing. The report's own keys, counts and fixed words stay as they are. */
    public static Value withoutSecrets(Object value) {
        return of(value, ShownValues::withoutSecrets);
    }

    private static Value of(Object value, UnaryOperator<Value> shown) {
        if (value instanceof Value json) {
            return shown.apply(json);
        } else if (value instanceof Boolean flag) {
            return BooleanValue.of(flag);
        } else if (value instanceof Double number) {
            return NumberValue.of(number.doubleValue());
        } else if (value instanceof Number number) {
            return NumberValue.of(number.longValue());
        } else if (value instanceof Enum<?> constant) {
            return TextValue.of(constant.name().toLowerCase(Locale.ROOT));
        } else if (value instanceof Instant time) {
            return TextValue.of(time.toString());
        } else if (value instanceof Optional<?> optional) {
            return optional.map(item -> of(item, shown)).orElse(NullValue.NULL);
        } else if (value instanceof Collection<?> items) {
            return ArrayValue.of(items.stream().map(item -> of(item, shown)).toList());
        } else if (value instanceof Map<?, ?> map) {
            ObjectValue.Builder object = ObjectValue.builder();
            map.forEach((key, item) -> object.put(key.toString(), of(item, shown)));
            return object.build();
        }
        return value.getClass().isRecord() ? components(value, shown) : shown.apply(TextValue.of(value.toString()));
    }

    private static Value components(Object record, UnaryOperator<Value> shown) {
        ObjectValue.Builder object = ObjectValue.builder();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                object.put(
                        component.getName().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT),
                        of(component.getAccessor().invoke(record), shown));
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException("a report's record must be public: " + record.getClass(), e);
            }
        }
        return object.build();
    }
}
