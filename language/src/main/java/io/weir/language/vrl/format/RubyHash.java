package io.weir.language.vrl.format;

import io.weir.event.value.BooleanValue;
import io.weir.event.value.NullValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.Cursor;
import io.weir.language.vrl.runtime.ArrayBuilder;
import io.weir.language.vrl.runtime.Frame;
import io.weir.language.vrl.runtime.ObjectBuilder;
import io.weir.language.vrl.runtime.ScriptError;

/** Reads a hash as Ruby's {@code inspect} writes it. */
public final class RubyHash {
    private final Cursor cursor;
    private final Frame frame;

    private RubyHash(String text, Frame frame) {
        this.cursor = new Cursor(text.strip());
        this.frame = frame;
    }

    public static Value read(String text, Frame frame) {
        RubyHash reader = new RubyHash(text, frame);
        Value hash = reader.value(0);
        reader.require(hash instanceof ObjectValue && reader.cursor.atEnd());
        return hash;
    }

    private void require(boolean holds) {
        if (!holds) {
            throw new ScriptError("not a Ruby hash, at character " + cursor.position());
        }
    }

    private boolean take(String expected) {
        cursor.skipSpaces();
        return cursor.take(expected);
    }

    private Value value(int depth) {
        frame.checkDepth(depth);
        if (take("{")) {
            ObjectBuilder fields = new ObjectBuilder(frame);
            each("}", () -> {
                String key = word();
                require(take("=>") || take(":"));
                fields.put(key, value(depth + 1));
            });
            return fields.build();
        }
        if (take("[")) {
            ArrayBuilder elements = new ArrayBuilder(frame);
            each("]", () -> elements.add(value(depth + 1)));
            return elements.build();
        }
        boolean isText = "\"':".indexOf(cursor.peek()) >= 0;
        String word = word();
        return isText
                ? TextValue.of(word)
                : switch (word) {
                    case "nil" -> NullValue.NULL;
                    case "true", "false" -> BooleanValue.of(word.equals("true"));
                    default -> Numbers.readFloat(TextValue.of(word));
                };
    }

    private void each(String closing, Runnable item) {
        while (!take(closing)) {
            item.run();
            require(take(",") || cursor.startsWith(closing));
        }
    }

    /** A string without its quotes, a symbol with its colon, or a bare word. */
    private String word() {
        String symbol = take(":") ? ":" : "";
        String quoted = cursor.peek() == '"' || cursor.peek() == '\'' ? cursor.enclosed(cursor.peek()) : null;
        if (quoted != null) {
            return symbol + Cursor.unescape(quoted, "\\\"'nrt");
        }
        String bare = cursor.takeWhile(next -> Character.isLetterOrDigit(next) || "_-+.".indexOf(next) >= 0);
        require(!bare.isEmpty());
        return symbol + bare;
    }
}
