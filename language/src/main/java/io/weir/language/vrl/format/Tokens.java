package io.weir.language.vrl.format;

import io.weir.event.value.ArrayValue;
import io.weir.event.value.NullValue;
import io.weir.event.value.TextValue;
import io.weir.language.Cursor;
import io.weir.language.vrl.runtime.ArrayBuilder;
import io.weir.language.vrl.runtime.Frame;

/** Cuts a line at spaces, except inside double quotes and square brackets. */
public final class Tokens {
    private Tokens() {}

    /** Each token as text, or as null if it is empty or a dash. */
    public static ArrayValue read(String line, Frame frame) {
        Cursor cursor = new Cursor(line);
        ArrayBuilder tokens = new ArrayBuilder(frame);
        for (cursor.skipSpaces(); !cursor.atEnd(); cursor.skipSpaces()) {
            boolean opens = cursor.peek() == '"' || cursor.peek() == '[';
            String token = opens
                    ? cursor.enclosed(cursor.peek() == '[' ? ']' : '"')
                    : cursor.takeWhile(next -> !Character.isWhitespace(next));
            token = token == null ? cursor.rest() : token;
            tokens.add(token.isEmpty() || token.equals("-") ? NullValue.NULL : TextValue.of(token));
        }
        return tokens.build();
    }
}
