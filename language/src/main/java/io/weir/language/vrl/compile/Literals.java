package io.weir.language.vrl.compile;

import io.weir.event.FieldPath;
import io.weir.event.Limits;
import io.weir.event.value.EventFailure;
import io.weir.event.value.Key;
import io.weir.event.value.NumberValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.regex.Regex;
import io.weir.language.vrl.runtime.Values;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Reads numbers, quoted text and the segments of paths. */
final class Literals {
    private static final String ESCAPES = "nrt0\\\"'{}";
    private static final String ESCAPED = "\n\r\t\0\\\"'{}";

    private final Source source;
    private final Limits limits;

    Literals(Source source, Limits limits) {
        this.source = source;
        this.limits = limits;
    }

    static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    NumberValue number() {
        int start = source.position();
        String digits = (source.take("-") ? "-" : "") + digits();
        try {
            if (source.peek() == '.' && isDigit(source.peek(1))) {
                return NumberValue.of(Double.parseDouble(digits + source.next() + digits()));
            }
            return NumberValue.of(Long.parseLong(digits));
        } catch (NumberFormatException | EventFailure outOfRange) {
            throw source.fail(start, "this is not a number that fits in 64 bits");
        }
    }

    private String digits() {
        return source.takeWhile(next -> isDigit(next) || next == '_').replace("_", "");
    }

    /** Reads {@code s'text'}, {@code r'regex'} or {@code t'timestamp'}. */
    Value prefixed() {
        int start = source.position();
        char prefix = source.next();
        source.next();
        StringBuilder text = new StringBuilder();
        while (!source.take("'")) {
            if (source.atEnd()) {
                throw source.fail(start, "this quote is never closed");
            }
            text.append(source.take("\\'") ? "'" : source.take("\\\\") ? "\\\\" : source.next());
        }
        try {
            return switch (prefix) {
                case 'r' -> Values.of(Regex.compile(text.toString(), limits));
                case 't' ->
                    Values.of(OffsetDateTime.parse(text.toString().replace(' ', 'T'))
                            .toInstant());
                default -> TextValue.of(text.toString());
            };
        } catch (DateTimeException e) {
            throw source.fail(start, "a timestamp is written as t'2024-03-09T17:30:00Z'");
        } catch (IllegalArgumentException e) {
            throw source.fail(start, String.valueOf(e.getMessage()));
        }
    }

    /** Reads the inside of a string that opened at {@code start}, up to its closing quote or, if asked, a template. */
    String characters(int start, boolean templates) {
        StringBuilder text = new StringBuilder();
        while (source.peek() != '"' && !(templates && source.startsWith("{{"))) {
            if (source.atEnd()) {
                throw source.fail(start, "this quote is never closed");
            }
            text.append(source.take("\\") ? escape() : source.next());
        }
        return text.toString();
    }

    private String escape() {
        int start = source.position() - 1;
        if (source.take("{{")) {
            return "{{";
        }
        if (source.peek() == '\n' || source.peek() == '\r') {
            source.takeWhile(Character::isWhitespace);
            return "";
        }
        if (source.take("u{")) {
            String hex = source.takeWhile(HexFormat::isHexDigit);
            int codePoint = hex.isEmpty() || hex.length() > 6 ? -1 : Integer.parseInt(hex, 16);
            if (!source.take("}")
                    || !Character.isValidCodePoint(codePoint)
                    || Character.getType(codePoint) == Character.SURROGATE) {
                throw source.fail(start, "this is not a Unicode character");
            }
            return Character.toString(codePoint);
        }
        int known = source.atEnd() ? -1 : ESCAPES.indexOf(source.next());
        if (known < 0) {
            throw source.fail(start, "unknown escape; double the backslash, or use a raw string: s'...'");
        }
        return ESCAPED.substring(known, known + 1);
    }

    /** Reads a path that starts with {@code .} or {@code %}. */
    FieldPath eventPath() {
        boolean metadata = source.next() == '%';
        List<FieldPath.Segment> segments = new ArrayList<>();
        if (startsField(source.peek())) {
            segments.add(field());
        }
        return FieldPath.of(metadata, segmentsAfter(segments));
    }

    /** Reads the path, if any, that follows a variable or a value. */
    FieldPath suffix() {
        return FieldPath.of(false, segmentsAfter(new ArrayList<>()));
    }

    private List<FieldPath.Segment> segmentsAfter(List<FieldPath.Segment> segments) {
        while (source.peek() == '.' || source.peek() == '[') {
            int start = source.position();
            source.take(".");
            segments.add(source.take("[") ? index() : field());
            if (segments.size() > limits.depth()) {
                throw source.fail(start, "the path is deeper than the limit of " + limits.depth() + " (limits.depth)");
            }
        }
        return segments;
    }

    private static boolean startsField(char next) {
        return next == '"' || Source.isWordCharacter(next);
    }

    private FieldPath.Segment field() {
        if (!startsField(source.peek())) {
            throw source.unexpected("a field's name");
        }
        if (!source.take("\"")) {
            return FieldPath.Segment.of(Key.of(source.word()));
        }
        String name = characters(source.position() - 1, false);
        source.next();
        return FieldPath.Segment.of(Key.of(name));
    }

    private FieldPath.Segment index() {
        source.skipBlanks();
        int start = source.position();
        if (!isDigit(source.peek()) && source.peek() != '-') {
            throw source.unexpected("a number (get and set take computed paths)");
        }
        NumberValue index = number();
        if (!index.isLong() || index.longValue() != (int) index.longValue()) {
            throw source.fail(start, "an index is a whole number that fits in 32 bits");
        }
        source.expect("]");
        return FieldPath.Segment.of((int) index.longValue());
    }
}
