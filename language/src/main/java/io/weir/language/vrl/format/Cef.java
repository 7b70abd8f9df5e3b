package io.weir.language.vrl.format;

import io.weir.event.value.Key;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.Cursor;
import io.weir.language.vrl.runtime.Frame;
import io.weir.language.vrl.runtime.ObjectBuilder;
import io.weir.language.vrl.runtime.ScriptError;
import io.weir.language.vrl.runtime.Values;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads ArcSight's Common Event Format. */
public final class Cef {
    private static final List<Key> HEADER = Stream.of(
                    "cefVersion",
                    "deviceVendor",
                    "deviceProduct",
                    "deviceVersion",
                    "deviceEventClassId",
                    "name",
                    "severity")
            .map(Key::of)
            .toList();
    private static final Pattern KEY = Pattern.compile("(?<!\\S)([\\w.\\[\\]-]++)=");
    private static final String LABEL = "Label";

    private Cef() {}

    /** {@code translate} names custom fields by their labels, and {@code strict} refuses a bare = in a value. */
    public static ObjectValue read(String text, boolean translate, boolean strict, Frame frame) {
        Cursor cursor = new Cursor(text);
        cursor.moveTo(Math.max(0, text.indexOf("CEF:")));
        ObjectBuilder fields = new ObjectBuilder(frame);
        boolean valid = cursor.take("CEF:");
        for (Key key : HEADER) {
            fields.put(key, TextValue.of(Cursor.unescape(cursor.takeUntilUnescaped("|"), "\\|")));
            valid &= cursor.take("|");
        }
        String extension = cursor.rest().strip();
        Matcher key = KEY.matcher(extension);
        boolean found = key.find();
        if (!valid || (strict && !extension.isEmpty() && !(found && key.start() == 0))) {
            throw new ScriptError("not a CEF message");
        }
        while (found) {
            String name = key.group(1);
            int start = key.end();
            found = key.find();
            fields.put(
                    name,
                    value(
                            extension
                                    .substring(start, found ? key.start() : extension.length())
                                    .strip(),
                            strict));
        }
        return translate ? translated(fields.build()) : fields.build();
    }

    private static Value value(String written, boolean strict) {
        boolean quoted = written.length() > 1 && written.startsWith("\"") && written.endsWith("\"");
        if (strict && !quoted && new Cursor(written).takeUntilUnescaped("=").length() < written.length()) {
            throw new ScriptError("a CEF value has an = without a backslash; strict: false allows that");
        }
        return TextValue.of(Cursor.unescape(quoted ? written.substring(1, written.length() - 1) : written, "\\=nr"));
    }

    private static ObjectValue translated(ObjectValue fields) {
        ObjectValue.Builder renamed = fields.toBuilder();
        for (ObjectValue.Field label : fields) {
            String name = label.key().name();
            Key custom = name.endsWith(LABEL) ? Key.of(name.substring(0, name.length() - LABEL.length())) : null;
            Value value = custom == null ? null : fields.get(custom);
            if (custom != null && value != null) {
                renamed.remove(custom).remove(label.key()).put(Key.of(Values.text(label.value())), value);
            }
        }
        return renamed.build();
    }
}
