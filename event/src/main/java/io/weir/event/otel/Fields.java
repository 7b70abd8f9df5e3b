package io.weir.event.otel;

import static io.weir.event.otel.Schema.ATTRIBUTES;
import static io.weir.event.otel.Schema.INSTRUMENTATION_SCOPE;
import static io.weir.event.otel.Schema.RESOURCE;
import static io.weir.event.otel.Schema.SERVICE_NAME;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.weir.event.value.ArrayValue;
import io.weir.event.value.BooleanValue;
import io.weir.event.value.EventFailure;
import io.weir.event.value.Key;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an event's object as OTLP's types. A missing field is the type's default, and one of another type fails the event. */
record Fields(ObjectValue object) {
    private static final List<String> NOT_FINITE = List.of("NaN", "Infinity", "-Infinity");

    static EventFailure wrong(Key key, String wanted) {
        return new EventFailure("wrong_type", "for OTLP, " + key.name() + " must be " + wanted);
    }

    static TextValue hex(ByteString id) {
        return id.isEmpty() ? TextValue.EMPTY : TextValue.of(HexFormat.of().formatHex(id.toByteArray()));
    }

    static Value number(double value) {
        return Double.isFinite(value) ? NumberValue.of(value) : TextValue.of(Double.toString(value));
    }

    static Value unsigned(int value) {
        return NumberValue.of(Integer.toUnsignedLong(value));
    }

    static <T> ArrayValue array(List<T> items, Function<T, Value> convert) {
        return items.isEmpty()
                ? ArrayValue.EMPTY
                : ArrayValue.of(items.stream().map(convert).toList());
    }

    static boolean isNotFinite(@Nullable Value value) {
        return value instanceof TextValue text && NOT_FINITE.contains(text.string());
    }

    boolean has(Key key) {
        return !Value.isAbsent(object.get(key));
    }

    private <T extends Value> T get(Key key, Class<T> type, T absent) {
        Value value = object.get(key);
        if (Value.isAbsent(value)) {
            return absent;
        }
        if (!type.isInstance(value)) {
            throw wrong(key, absent.typeName());
        }
        return type.cast(value);
    }

    String text(Key key) {
        return get(key, TextValue.class, TextValue.EMPTY).string();
    }

    boolean flag(Key key) {
        return get(key, BooleanValue.class, BooleanValue.of(false)).isTrue();
    }

    long integer(Key key) {
        return has(key) ? integer(key, object.get(key)) : 0;
    }

    private static long integer(Key key, @Nullable Value value) {
        if (value instanceof NumberValue number && number.isLong()) {
            return number.longValue();
        }
        throw wrong(key, "an integer");
    }

    /** Signed or unsigned, as OTLP has both. */
    int integer32(Key key) {
        long value = integer(key);
        if (value < Integer.MIN_VALUE || value >= 1L << Integer.SIZE) {
            throw wrong(key, "an integer of 32 bits");
        }
        return (int) value;
    }

    double decimal(Key key) {
        return has(key) ? decimal(key, object.get(key)) : 0;
    }

    private static double decimal(Key key, @Nullable Value value) {
        if (value instanceof NumberValue number) {
            return number.doubleValue();
        }
        if (value instanceof TextValue text && isNotFinite(text)) {
            return Double.parseDouble(text.string());
        }
        throw wrong(key, "a number");
    }

    long time(Key key) {
        return Times.nanos(object, key);
    }

    /** An id of so many bytes, or none. */
    ByteString id(Key key, int length) {
        String digits = text(key);
        if (!digits.isEmpty()
                && (digits.length() != 2 * length || !digits.chars().allMatch(HexFormat::isHexDigit))) {
            throw wrong(key, 2 * length + " hex digits");
        }
        return ByteString.copyFrom(HexFormat.of().parseHex(digits));
    }

    /** An enum's number, which is written as its name if this version of OTLP has one. */
    int constant(Key key, EnumDescriptor type) {
        if (!(object.get(key) instanceof TextValue name)) {
            return integer32(key);
        }
        EnumValueDescriptor known = type.findValueByName(name.string());
        if (known == null) {
            throw wrong(key, "a name such as " + type.getValues().get(1).getName());
        }
        return known.getNumber();
    }

    static Value constant(int number, EnumDescriptor type) {
        EnumValueDescriptor known = type.findValueByNumber(number);
        return known == null ? NumberValue.of(number) : TextValue.of(known.getName());
    }

    Fields child(Key key) {
        return new Fields(get(key, ObjectValue.class, ObjectValue.EMPTY));
    }

    private <T> List<T> list(Key key, Function<Value, T> convert) {
        return get(key, ArrayValue.class, ArrayValue.EMPTY).elements().stream()
                .map(convert)
                .toList();
    }

    List<Long> integers(Key key) {
        return list(key, element -> integer(key, element));
    }

    List<Double> decimals(Key key) {
        return list(key, element -> decimal(key, element));
    }

    <T> List<T> children(Key key, Function<Fields, T> convert) {
        return list(key, element -> {
            if (element instanceof ObjectValue child) {
                return convert.apply(new Fields(child));
            }
            throw wrong(key, "an array of objects");
        });
    }

    List<KeyValue> attributes() {
        return AnyValues.pairs(child(ATTRIBUTES).object());
    }

    /** The attributes, and with them the fields that steps have added beside the schema's, which OTLP has no other place for. */
    List<KeyValue> attributesAndAllBut(Set<Key> known) {
        ObjectValue attributes = child(ATTRIBUTES).object();
        for (ObjectValue.Field field : object) {
            if (!known.contains(field.key()) && attributes.get(field.key()) == null) {
                attributes = attributes.with(field.key(), field.value());
            }
        }
        return AnyValues.pairs(attributes);
    }

    /** A signal's own fields, and those that every event has. */
    static Set<Key> known(Key... own) {
        return Stream.concat(Stream.of(own), Stream.of(ATTRIBUTES, RESOURCE, INSTRUMENTATION_SCOPE, SERVICE_NAME))
                .collect(Collectors.toUnmodifiableSet());
    }
}
