package io.weir.processors.parsers;

import io.weir.event.Limits;
import io.weir.event.value.EventFailure;
import io.weir.event.value.Key;
import io.weir.event.value.NullValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.regex.Splitter;
import io.weir.processors.support.Groups;
import io.weir.processors.support.Texts;
import java.util.ArrayList;
import java.util.List;

/** Cuts a text into keys and values, as a {@link PairSyntax} says. */
final class PairReader {
    private static final String OPENERS = "([<{\"'";
    private static final String CLOSERS = ")]>}\"'";
    private static final int NESTING_KINDS = 3;
    private static final int BRACKET_KINDS = 4;
    private static final List<TextValue> URL_STARTS = List.of(TextValue.of("http://"), TextValue.of("https://"));
    private static final int UNCLOSED = -2;

    record Pair(TextValue key, Value value) {}

    private final PairSyntax syntax;
    private final Splitter fields;
    private final Splitter values;
    private final Value nonMatch;
    private final int literalQuote;
    private final int maxDepth;

    PairReader(PairSyntax syntax, Limits limits) {
        this.syntax = syntax;
        this.fields = syntax.fields(limits);
        this.values = syntax.values(limits);
        this.nonMatch = syntax.nonMatchValue().orElse(NullValue.NULL);
        this.literalQuote = syntax.stringLiteralCharacter()
                .map(quote -> (int) quote.charAt(0))
                .orElse(Integer.MIN_VALUE);
        this.maxDepth = limits.depth();
    }

    List<Pair> read(TextValue text) {
        List<Pair> pairs = new ArrayList<>();
        for (TextValue piece : syntax.valueGrouping() || syntax.recursive() ? grouped(text) : fields.split(text)) {
            Pair pair = pair(piece);
            if (!pair.key().isEmpty()) {
                pairs.add(pair);
            }
        }
        return pairs;
    }

    private Pair pair(TextValue piece) {
        List<TextValue> halves = values.split(piece, 2);
        if (!piece.isEmpty()
                && piece.byteAt(0) == literalQuote
                && groupEnd(piece, 0, Integer.MAX_VALUE) == piece.length()) {
            return new Pair(piece, NullValue.NULL);
        }
        if (halves.size() == 1) {
            return new Pair(piece, nonMatch);
        }
        return syntax.recursive()
                ? new Pair(Texts.trimEnd(halves.get(0)), nested(Texts.trimStart(halves.get(1))))
                : new Pair(halves.get(0), halves.get(1));
    }

    private Value nested(TextValue value) {
        if (value.isEmpty() || bracketsEnd(value, 0) != value.length()) {
            return value;
        }
        Groups groups = new Groups();
        read(value.slice(1, value.length() - 1)).forEach(pair -> groups.add(Key.of(pair.key()), pair.value()));
        return groups.toObject(Groups::oneOrArray);
    }

    /**
     * Cuts at every delimiter, then joins the pieces again that a group runs across. A group that is never closed ends
     * before the next pair.
     */
    private List<TextValue> grouped(TextValue text) {
        List<TextValue> pieces = fields.split(text, Integer.MAX_VALUE);
        List<TextValue> joined = new ArrayList<>();
        int index = 0;
        while (index < pieces.size()) {
            TextValue first = pieces.get(index++);
            List<TextValue> halves = values.split(first, 2);
            int valueStart =
                    halves.size() == 1 ? Integer.MAX_VALUE : halves.get(1).start() - text.start();
            int start = first.start() - text.start();
            int end = start + first.length();
            int position = start;
            boolean open = false;
            while (position < end) {
                int groupEnd = groupEnd(text, position, valueStart);
                open |= groupEnd == UNCLOSED;
                position = Math.max(position + 1, groupEnd);
                while (position > end
                        || (open && position == end && index < pieces.size() && !startsPair(pieces.get(index)))) {
                    end = pieces.get(index++).end() - text.start();
                }
            }
            while (open && pieces.get(index - 1).isEmpty()) {
                index--;
                end = pieces.get(index - 1).end() - text.start();
            }
            joined.add(Texts.trim(text.slice(start, end)));
        }
        return joined;
    }

    private boolean startsPair(TextValue piece) {
        return !piece.isEmpty() && OPENERS.indexOf(piece.byteAt(0)) < 0 && holdsPair(piece);
    }

    private boolean holdsPair(TextValue text) {
        return values.split(text, 2).size() > 1;
    }

    /** The position after the group that opens here, -1 if none does, or {@link #UNCLOSED}. */
    private int groupEnd(TextValue text, int start, int valueStart) {
        byte next = text.byteAt(start);
        int kind = OPENERS.indexOf(next);
        if (syntax.recursive() && kind >= 0 && kind < NESTING_KINDS) {
            int end = bracketsEnd(text, start);
            return end < 0 ? unclosed(kind) : end;
        }
        if (!syntax.valueGrouping() || !(start >= valueStart || next == literalQuote)) {
            return -1;
        }
        if (next == 'h' && URL_STARTS.stream().anyMatch(scheme -> text.matchesAt(start, scheme))) {
            int end = start;
            while (end < text.length() && !Texts.isSpace(text.byteAt(end))) {
                end++;
            }
            return end;
        }
        if (kind < BRACKET_KINDS) {
            return kind < 0 ? -1 : closingBracket(text, start, kind);
        }
        // A quote that follows a letter or digit is an apostrophe or a unit.
        boolean inWord = start > valueStart && isWordByte(text.byteAt(start - 1));
        return inWord || isEscaped(text, start) ? -1 : closingQuote(text, start, kind);
    }

    private int closingQuote(TextValue text, int start, int kind) {
        for (int position = start + 1; position < text.length(); position++) {
            if (text.byteAt(position) == CLOSERS.charAt(kind) && !isEscaped(text, position)) {
                return position + 1;
            }
        }
        return unclosed(kind);
    }

    /** The position after the bracket that balances the one here, or else after the first closer, unless that is another pair's. */
    private int closingBracket(TextValue text, int start, int kind) {
        int depth = 0;
        int first = -1;
        for (int position = start; position < text.length(); position++) {
            if (text.byteAt(position) == OPENERS.charAt(kind) && ++depth > maxDepth) {
                throw EventFailure.overLimit("the nesting of the brackets", "depth", maxDepth);
            }
            if (text.byteAt(position) == CLOSERS.charAt(kind)) {
                if (--depth == 0) {
                    return position + 1;
                }
                first = first < 0 ? position + 1 : first;
            }
        }
        return first < 0 || holdsPair(text.slice(start, first)) ? unclosed(kind) : first;
    }

    private int unclosed(int kind) {
        if (syntax.strictGrouping()) {
            throw new EventFailure("no_match", "a " + OPENERS.charAt(kind) + " is never closed");
        }
        return UNCLOSED;
    }

    private static boolean isWordByte(byte next) {
        return next < 0 || Character.isLetterOrDigit(next);
    }

    /** Backslashes escape each other, so only an odd number escapes what follows. */
    private static boolean isEscaped(TextValue text, int position) {
        int first = position;
        while (first > 0 && text.byteAt(first - 1) == '\\') {
            first--;
        }
        return (position - first) % 2 == 1;
    }

    /** The position after the bracket that closes the one here, or -1. */
    private int bracketsEnd(TextValue text, int start) {
        StringBuilder expected = new StringBuilder();
        for (int position = start; position < text.length(); position++) {
            int kind = OPENERS.indexOf(text.byteAt(position));
            if (kind >= 0 && kind < NESTING_KINDS) {
                if (expected.append(CLOSERS.charAt(kind)).length() > maxDepth) {
                    throw EventFailure.overLimit("the nesting of the brackets", "depth", maxDepth);
                }
            } else if (expected.isEmpty()) {
                return -1;
            } else if (text.byteAt(position) == expected.charAt(expected.length() - 1)) {
                expected.setLength(expected.length() - 1);
                if (expected.isEmpty()) {
                    return position + 1;
                }
            }
        }
        return -1;
    }
}
