package io.weir.language.vrl.compile;

import io.weir.language.Cursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A position in a script's text, and the problems found in it so far. */
final class Source extends Cursor {
    private static final int MAX_PROBLEMS = 20;
    private static final int SHOWN_COLUMNS = 100;

    private final int[] lineStarts;
    private final List<String> problems = new ArrayList<>();

    Source(String text) {
        super(text);
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }

    /** Passes the text if it comes next on this line, and stays put otherwise. */
    boolean takeToken(String expected) {
        int start = position();
        skipBlanks();
        boolean found = take(expected);
        moveTo(found ? position() : start);
        return found;
    }

    boolean takeKeyword(String keyword) {
        int start = position();
        skipBlanks();
        boolean found = word().equals(keyword);
        moveTo(found ? position() : start);
        return found;
    }

    void expect(String expected) {
        if (!takeToken(expected)) {
            throw unexpected("\"" + expected + "\"");
        }
    }

    /** Passes a name, a keyword or a field, which is empty if none comes next. */
    String word() {
        return takeWhile(Source::isWordCharacter);
    }

    static boolean isWordCharacter(int character) {
        return character == '_' || character == '@' || (character < 0x80 && Character.isLetterOrDigit(character));
    }

    /** Passes spaces and a comment, but not the end of the line, which ends an expression. */
    void skipBlanks() {
        takeWhile(next -> next != '\n' && Character.isWhitespace(next));
        if (peek() == '#') {
            takeWhile(next -> next != '\n');
        }
    }

    void skipLines() {
        do {
            skipBlanks();
        } while (take("\n"));
    }

    int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Notes a problem with the text from {@code start} to here, after which compiling can go on. */
    void report(int start, String message) {
        if (problems.size() >= MAX_PROBLEMS) {
            return;
        }
        int line = lineOf(start);
        int lineStart = lineStarts[line - 1];
        int lineEnd = line < lineStarts.length ? lineStarts[line] - 1 : text().length();
        int from = Math.max(lineStart, start - SHOWN_COLUMNS);
        int to = Math.min(lineEnd, start + SHOWN_COLUMNS);
        problems.add("line " + line + ", column " + (start - lineStart + 1) + " of the script: " + message
                + "\n    " + text().substring(from, to).replace('\t', ' ').stripTrailing()
                + "\n    " + " ".repeat(start - from) + "^".repeat(Math.max(1, Math.min(position(), to) - start)));
    }

    /** As {@link #report}, for a problem that compiling cannot get past. */
    IllegalArgumentException fail(int start, String message) {
        report(start, message);
        return refusal();
    }

    IllegalArgumentException unexpected(String wanted) {
        skipBlanks();
        int start = position();
        if (atEnd() || peek() == '\n') {
            return fail(start, "expected " + wanted + ", but the " + (atEnd() ? "script" : "line") + " ends");
        }
        String found = isWordCharacter(peek()) ? word() : Character.toString(text().codePointAt(start));
        return fail(start, "expected " + wanted + ", but found \"" + found + "\"");
    }

    void check() {
        if (!problems.isEmpty()) {
            throw refusal();
        }
    }

    private IllegalArgumentException refusal() {
        return new IllegalArgumentException(String.join("\n", problems));
    }
}
