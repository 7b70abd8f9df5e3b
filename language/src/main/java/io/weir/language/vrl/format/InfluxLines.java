package io.weir.language.vrl.format;

import com.google.common.base.CharMatcher;
import io.weir.event.value.ArrayValue;
import io.weir.event.value.Key;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.Cursor;
import io.weir.language.vrl.runtime.ArrayBuilder;
import io.weir.language.vrl.runtime.Frame;
import io.weir.language.vrl.runtime.ObjectBuilder;
import io.weir.language.vrl.runtime.ScriptError;
import io.weir.language.vrl.runtime.Values;
import java.time.Instant;
import java.util.Locale;

/** Reads InfluxDB's line protocol into gauges, in the shape of Vector's metrics. */
public final class InfluxLines {
    private static final String ESCAPABLE = "\\, =";

    private InfluxLines() {}

    public static ArrayValue read(String text, Frame frame) {
        ArrayBuilder metrics = new ArrayBuilder(frame);
        text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .forEach(line -> readLine(new Cursor(line), metrics, frame));
        return metrics.build();
    }

    private static void readLine(Cursor line, ArrayBuilder metrics, Frame frame) {
        String measurement = word(line, ", ");
        ObjectValue tags = line.take(",") ? pairs(line, frame) : ObjectValue.EMPTY;
        line.skipSpaces();
        ObjectValue fields = pairs(line, frame);
        line.skipSpaces();
        ObjectValue.Builder shared = ObjectValue.builder().put("kind", "absolute");
        if (!tags.isEmpty()) {
            shared.put("tags", tags);
        }
        if (!line.atEnd()) {
            shared.put(
                    "timestamp",
                    Values.of(Instant.ofEpochSecond(
                            0, Numbers.readInteger(TextValue.of(line.rest())).longValue())));
        }
        for (ObjectValue.Field field : fields) {
            metrics.add(shared.put("name", measurement + "_" + field.key().name())
                    .put("gauge", ObjectValue.of(Key.of("value"), number(Values.string(field.value()))))
                    .build());
        }
    }

    private static String word(Cursor line, String ends) {
        return Cursor.unescape(line.takeUntilUnescaped(ends), ESCAPABLE);
    }

    private static ObjectValue pairs(Cursor line, Frame frame) {
        ObjectBuilder pairs = new ObjectBuilder(frame);
        do {
            String key = word(line, "=, ");
            if (!line.take("=")) {
                throw new ScriptError("not InfluxDB's line protocol: a key has no value");
            }
            pairs.put(key, TextValue.of(word(line, ", ")));
        } while (line.take(","));
        return pairs.build();
    }

    private static Value number(String written) {
        return switch (written.toLowerCase(Locale.ROOT)) {
            case "t", "true" -> NumberValue.of(1.0);
            case "f", "false" -> NumberValue.of(0.0);
            default -> Numbers.readFloat(TextValue.of(CharMatcher.anyOf("iu").trimTrailingFrom(written)));
        };
    }
}
