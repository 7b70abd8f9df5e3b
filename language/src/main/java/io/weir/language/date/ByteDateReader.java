package io.weir.language.date;

import io.weir.event.value.TextValue;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the ordinary values of a pattern from bytes, and gives up on the rest. */
final class ByteDateReader {
    private static final int FAILED = -1;
    private static final int NANO_DIGITS = 9;
    private static final int MAX_OFFSET_MINUTES = 18 * 60;
    private static final int QUARTER_HOUR = 15;
    // ZoneOffset's own cache boxes its key on every lookup.
    private static final ZoneOffset[] OFFSETS = IntStream.rangeClosed(
                    -MAX_OFFSET_MINUTES / QUARTER_HOUR, MAX_OFFSET_MINUTES / QUARTER_HOUR)
            .mapToObj(quarters -> ZoneOffset.ofTotalSeconds(quarters * QUARTER_HOUR * 60))
            .toArray(ZoneOffset[]::new);

    private final Token[] tokens;
    private final byte[][] monthNames;

    private ByteDateReader(Token[] tokens, List<TextValue> monthNames) {
        this.tokens = tokens;
        this.monthNames = monthNames.stream().map(TextValue::toUtf8).toArray(byte[][]::new);
    }

    static @Nullable ByteDateReader compile(String pattern, Locale locale) {
        Token[] tokens = Token.compile(pattern);
        if (tokens == null || tokens.length == 0) {
            return null;
        }
        Set<Character> seen = new HashSet<>();
        for (int i = 0; i < tokens.length; i++) {
            Token token = tokens[i];
            // A repeated field must agree with itself, and digits after a number of open width make it ambiguous.
            boolean repeated = token.letter() != Token.LITERAL && !seen.add(token.isOffset() ? 'X' : token.letter());
            boolean open = token.count() == 1 || (token.letter() == 'y' && token.count() == 4);
            boolean digitLiteral = token.letter() == Token.LITERAL && Character.isDigit(token.count());
            boolean adjacent = i + 1 < tokens.length && tokens[i + 1].letter() != Token.LITERAL;
            if (repeated
                    || digitLiteral
                    || (open && adjacent && token.letter() != 'y' && token.letter() != Token.LITERAL)) {
                return null;
            }
        }
        boolean named = Stream.of(tokens).anyMatch(Token::isMonthName);
        return new ByteDateReader(tokens, named ? Token.monthNames(locale) : List.of());
    }

    @Nullable
    DateFields read(TextValue text) {
        byte[] bytes = text.array();
        int end = text.end();
        int position = text.start();
        DateFields fields = new DateFields();
        for (Token token : tokens) {
            if (position == FAILED || position == end) {
                return null;
            } else if (token.letter() == Token.LITERAL) {
                position = bytes[position] == token.count() ? position + 1 : FAILED;
            } else if (token.isMonthName()) {
                position = monthName(bytes, position, end, fields);
            } else if (token.isOffset()) {
                position = offset(token, bytes, position, end, fields);
            } else {
                position = number(token, bytes, position, end, fields);
            }
        }
        return position == end ? fields : null;
    }

    private static int number(Token token, byte[] bytes, int start, int end, DateFields fields) {
        boolean takesTwo = token.count() == 1 && token.letter() != 'S' && digits(bytes, start, 2, end) != FAILED;
        int width = takesTwo ? 2 : token.count();
        int value = digits(bytes, start, width, end);
        switch (token.letter()) {
            case 'y' -> fields.year = width == 2 ? 2000 + value : value;
            case 'M' -> fields.month = value;
            case 'd' -> fields.day = value;
            case 'H' -> fields.hour = value;
            case 'm' -> fields.minute = value;
            case 's' -> fields.second = value;
            default -> {
                fields.nano = value;
                for (int i = width; i < NANO_DIGITS; i++) {
                    fields.nano *= 10;
                }
            }
        }
        return value == FAILED ? FAILED : start + width;
    }

    private int monthName(byte[] bytes, int start, int end, DateFields fields) {
        for (int month = 0; month < monthNames.length; month++) {
            byte[] name = monthNames[month];
            int matched = 0;
            while (matched < name.length && start + matched < end && bytes[start + matched] == name[matched]) {
                matched++;
            }
            if (matched == name.length) {
                fields.month = month + 1;
                return start + matched;
            }
        }
        return FAILED;
    }

    private static int offset(Token token, byte[] bytes, int start, int end, DateFields fields) {
        if (bytes[start] == 'Z' && token.letter() == 'X') {
            fields.zone = ZoneOffset.UTC;
            return start + 1;
        }
        int minutesStart = start + (token.hasColon() ? 4 : 3);
        int hours = digits(bytes, start + 1, 2, end);
        int minutes = digits(bytes, minutesStart, 2, end);
        int total = hours * 60 + minutes;
        if ((bytes[start] != '+' && bytes[start] != '-')
                || hours == FAILED
                || minutes == FAILED
                || (token.hasColon() && bytes[start + 3] != ':')
                || minutes > 59
                || minutes % QUARTER_HOUR != 0
                || total > MAX_OFFSET_MINUTES) {
            return FAILED;
        }
        fields.zone = OFFSETS[(MAX_OFFSET_MINUTES + (bytes[start] == '-' ? -total : total)) / QUARTER_HOUR];
        return minutesStart + 2;
    }

    private static int digits(byte[] bytes, int start, int count, int end) {
        if (count > end - start) {
            return FAILED;
        }
        if (count == 2) {
            // The usual width, for which a loop costs more to enter than to run.
            return pair(bytes[start], bytes[start + 1]);
        }
        int value = count % 2 == 0 ? 0 : pair('0', bytes[start]);
        for (int i = start + count % 2; i < start + count && value != FAILED; i += 2) {
            int pair = pair(bytes[i], bytes[i + 1]);
            value = pair == FAILED ? FAILED : value * 100 + pair;
        }
        return value;
    }

    private static int pair(int tens, int ones) {
        return tens >= '0' && tens <= '9' && ones >= '0' && ones <= '9' ? (tens - '0') * 10 + ones - '0' : FAILED;
    }
}
