package io.weir.event.value;

import static io.weir.event.value.JsonScanner.FAILED;

import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that the {@link JsonScanner} gives up on: it takes the spaces between tokens out, or names the mistake.
 * Output is compact and copies untouched values raw, so spaces are removed once, here.
 *
 * <p>Each reading method gives the position after what it read, or {@link JsonScanner#FAILED}.
 */
final class JsonCompactor {
    private final byte[] bytes;
    private final int start;
    private final int end;
    private final int maxDepth;
    private final byte[] compact;
    private int length;
    private int copiedTo;
    private String problem = "";
    private int problemPosition;

    JsonCompactor(byte[] bytes, int start, int end, int maxDepth) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
        this.maxDepth = maxDepth;
        this.compact = new byte[end - start];
        this.copiedTo = start;
    }

    /** The one value in the range, or null with the reason in {@link #problem()}. */
    @Nullable
    Value document() {
        int last = value(skipSpace(start), 0);
        if (last == FAILED) {
            return null;
        }
        if (skipSpace(last) != end) {
            fail(last, "expected nothing more");
            return null;
        }
        copy(end, end);
        return JsonScanner.valueOf(compact, 0, length);
    }

    String problem() {
        return problem + (problemPosition >= end ? " but the text ends" : " at byte " + (problemPosition - start + 1));
    }

    private int value(int position, int depth) {
        return switch (peek(position)) {
            case '"' -> string(position);
            case '{' -> container(position, depth + 1, '}');
            case '[' -> container(position, depth + 1, ']');
            default -> {
                int next = JsonScanner.tokenEnd(bytes, position, end);
                yield next == FAILED ? fail(position, "expected a value") : next;
            }
        };
    }

    private int container(int open, int depth, char close) {
        if (depth > maxDepth) {
            throw EventFailure.overLimit("the nesting of the JSON", "depth", maxDepth);
        }
        int position = skipSpace(open + 1);
        if (peek(position) == close) {
            return position + 1;
        }
        while (true) {
            position = close == '}' ? key(position) : position;
            position = position == FAILED ? FAILED : value(position, depth);
            if (position == FAILED) {
                return FAILED;
            }
            position = skipSpace(position);
            int next = peek(position);
            if (next == close) {
                return position + 1;
            }
            if (next != ',') {
                return fail(position, close == '}' ? "expected ',' or '}'" : "expected ',' or ']'");
            }
            position = skipSpace(position + 1);
        }
    }

    private int key(int open) {
        int position = peek(open) == '"' ? string(open) : fail(open, "expected a key in double quotes");
        if (position == FAILED) {
            return FAILED;
        }
        position = skipSpace(position);
        return peek(position) == ':' ? skipSpace(position + 1) : fail(position, "expected ':'");
    }

    private int string(int open) {
        int next = JsonScanner.stringEnd(bytes, open, end);
        return next == FAILED ? failString(open) : next;
    }

    private int failString(int open) {
        int position = open;
        for (int next = open + 1; next != FAILED; next = JsonScanner.characterEnd(bytes, next, end)) {
            position = next;
        }
        if (position >= end) {
            return fail(position, "expected a closing quote");
        }
        if (bytes[position] != '\\') {
            return fail(
                    position,
                    bytes[position] < 0 ? "expected UTF-8" : "expected an escape in place of a control character");
        }
        return peek(position + 1) == 'u'
                ? fail(JsonScanner.hexEnd(bytes, position + 2, end), "expected four hex digits")
                : fail(position + 1, "expected a valid escape");
    }

    private int peek(int position) {
        return JsonScanner.peek(bytes, position, end);
    }

    private int skipSpace(int from) {
        int position = from;
        while (isSpace(peek(position))) {
            position++;
        }
        if (position > from) {
            copy(from, position);
        }
        return position;
    }

    private void copy(int until, int resume) {
        System.arraycopy(bytes, copiedTo, compact, length, until - copiedTo);
        length += until - copiedTo;
        copiedTo = resume;
    }

    static boolean isSpace(int next) {
        return next <= ' ' && (next == ' ' || next == '\n' || next == '\r' || next == '\t');
    }

    private int fail(int position, String expected) {
        problem = expected;
        problemPosition = position;
        return FAILED;
    }
}
