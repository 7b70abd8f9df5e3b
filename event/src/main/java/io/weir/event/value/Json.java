package io.weir.event.value;

import org.jspecify.annotations.Nullable;

/** Reads and writes JSON text. */
public final class Json {
    // Far above any event, so these only keep a runaway value from taking the heap or the stack.
    private static final int MAX_BYTES = 1 << 27;
    private static final int MAX_DEPTH = 2048;

    private Json() {}

    /**
     * The value that the text holds, sharing its bytes.
     *
     * @throws EventFailure if it is not JSON or nests too deeply
     */
    public static Value parse(TextValue text, int maxDepth) {
        Value compact = scan(text.array(), text.start(), text.end(), maxDepth);
        if (compact != null) {
            return compact;
        }
        JsonCompactor compactor = new JsonCompactor(text.array(), text.start(), text.end(), maxDepth);
        Value value = compactor.document();
        if (value == null) {
            throw new EventFailure("invalid_json", "not valid JSON: " + compactor.problem());
        }
        return value;
    }

    /** Reads JSON that Weir wrote itself. */
    public static Value parse(byte[] bytes, int start, int end) {
        return parse(TextValue.ofUtf8(bytes, start, end), MAX_DEPTH);
    }

    public static Value parse(String text) {
        return parse(TextValue.of(text), MAX_DEPTH);
    }

    /** As {@link #parse(TextValue, int)}, but null for what is not JSON or not UTF-8. Deep nesting still fails. */
    public static @Nullable Value tryParse(byte[] bytes, int start, int end, int maxDepth) {
        Value compact = scan(bytes, start, end, maxDepth);
        return compact == null ? new JsonCompactor(bytes, start, end, maxDepth).document() : compact;
    }

    /** Compact JSON often comes with its line's end. */
    private static @Nullable Value scan(byte[] bytes, int start, int end, int maxDepth) {
        int last = end;
        while (last > start && JsonCompactor.isSpace(bytes[last - 1])) {
            last--;
        }
        return JsonScanner.document(bytes, start, last, maxDepth);
    }

    /** Compact JSON, in an array that must not be changed. */
    public static byte[] toBytes(Value value) {
        return new JsonWriter(256, MAX_BYTES, MAX_DEPTH).toBytes(value);
    }

    public static TextValue toText(Value value) {
        byte[] bytes = toBytes(value);
        return TextValue.ofUtf8(bytes, 0, bytes.length);
    }

    /** An object that a {@link JsonWriter} wrote. It is not scanned until something looks inside. */
    public static ObjectValue written(byte[] bytes, int start, int end) {
        return new ObjectValue(TextValue.ofUtf8(bytes, start, end), null, null);
    }
}
