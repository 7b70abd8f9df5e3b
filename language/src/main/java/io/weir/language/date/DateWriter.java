package io.weir.language.date;

import io.weir.event.value.EventFailure;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes times by a {@code DateTimeFormatter} pattern, in English, or as a number for an {@code epoch_} unit. */
public final class DateWriter {
    private static final int NANO_DIGITS = 9;
    private static final int LONGEST_TOKEN = 9;
    private static final int MAX_YEAR = 9999;

    private final @Nullable Epoch epoch;
    private final DateTimeFormatter formatter;
    private final Token @Nullable [] tokens;
    private final ZoneId zone;
    private final int capacity;

    public DateWriter(String pattern, ZoneId zone) {
        this.epoch = Epoch.named(pattern);
        this.zone = zone.normalized();
        this.formatter = DatePatterns.formatter(epoch == null ? pattern : "", zone);
        Token[] compiled = Token.compile(pattern);
        this.tokens = compiled == null || Stream.of(compiled).anyMatch(Token::isMonthName) ? null : compiled;
        this.capacity = tokens == null
                ? 0
                : Stream.of(tokens)
                        .mapToInt(token -> token.letter() == Token.LITERAL ? 1 : LONGEST_TOKEN)
                        .sum();
    }

    public Value write(Instant time) {
        if (epoch != null) {
            return epoch.write(time);
        }
        try {
            ZoneOffset offset =
                    zone instanceof ZoneOffset fixed ? fixed : zone.getRules().getOffset(time);
            LocalDateTime local = LocalDateTime.ofEpochSecond(time.getEpochSecond(), time.getNano(), offset);
            return tokens == null
                            || local.getYear() < 1
                            || local.getYear() > MAX_YEAR
                            || offset.getTotalSeconds() % 60 != 0
                    ? TextValue.of(formatter.format(time))
                    : write(tokens, local, offset.getTotalSeconds() / 60);
        } catch (DateTimeException e) {
            throw new EventFailure("invalid_date", "the time cannot be written: " + e.getMessage());
        }
    }

    private TextValue write(Token[] parts, LocalDateTime local, int offsetMinutes) {
        byte[] bytes = new byte[capacity];
        int length = 0;
        for (Token token : parts) {
            if (token.letter() == Token.LITERAL) {
                bytes[length++] = (byte) token.count();
            } else if (token.isOffset()) {
                length = offset(token, offsetMinutes, bytes, length);
            } else {
                int value = field(token, local);
                length = digits(value, token.count() == 1 && value > 9 ? 2 : token.count(), bytes, length);
            }
        }
        return TextValue.ofUtf8(bytes, 0, length);
    }

    private static int field(Token token, LocalDateTime local) {
        return switch (token.letter()) {
            case 'y' -> local.getYear();
            case 'M' -> local.getMonthValue();
            case 'd' -> local.getDayOfMonth();
            case 'H' -> local.getHour();
            case 'm' -> local.getMinute();
            case 's' -> local.getSecond();
            default -> {
                int fraction = local.getNano();
                for (int i = token.count(); i < NANO_DIGITS; i++) {
                    fraction /= 10;
                }
                yield fraction;
            }
        };
    }

    private static int offset(Token token, int minutes, byte[] bytes, int start) {
        if (minutes == 0 && token.letter() == 'X') {
            bytes[start] = 'Z';
            return start + 1;
        }
        bytes[start] = (byte) (minutes < 0 ? '-' : '+');
        int length = digits(Math.abs(minutes) / 60, 2, bytes, start + 1);
        if (token.count() == 1 && token.letter() != 'Z' && minutes % 60 == 0) {
            return length;
        }
        if (token.hasColon()) {
            bytes[length++] = ':';
        }
        return digits(Math.abs(minutes) % 60, 2, bytes, length);
    }

    private static int digits(int value, int count, byte[] bytes, int start) {
        if (count == 2) {
            // The usual width, for which a loop costs more to enter than to run.
            bytes[start] = (byte) ('0' + value / 10 % 10);
            bytes[start + 1] = (byte) ('0' + value % 10);
            return start + 2;
        }
        int rest = value;
        for (int i = start + count - 1; i >= start; i--) {
            bytes[i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return start + count;
    }
}
