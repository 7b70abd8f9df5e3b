package io.weir.event.value;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A number that remembers how it was spelt, so {@code 1.10} and a 23-digit integer leave as they came.
 *
 * <p>{@link #compareTo} is by value. {@link #equals} also tells integers from fractions: {@code 1} is not {@code 1.0}.
 */
public final class NumberValue implements Value, Comparable<NumberValue> {
    private static final int SAFE_LONG_DIGITS = 18;
    private static final int LONGEST_LONG = 20;
    // Exact arithmetic on longer spellings is quadratic, and one event could stall a task with it.
    private static final int MAX_EXACT_LENGTH = 1000;

    private enum Kind {
        LONG,
        BIG_INTEGER,
        DOUBLE,
        /** A fraction or exponent that is read from its spelling only when someone asks. */
        SPELT
    }

    private final Kind kind;
    private final long bits;
    private final @Nullable TextValue spelling;

    private NumberValue(Kind kind, long bits, @Nullable TextValue spelling) {
        this.kind = kind;
        this.bits = bits;
        this.spelling = spelling;
    }

    public static NumberValue of(long value) {
        return new NumberValue(Kind.LONG, value, null);
    }

    /** Fails the event for infinity and NaN, which JSON cannot hold. */
    public static NumberValue of(double value) {
        if (!Double.isFinite(value)) {
            throw new EventFailure("not_a_number", "the result is not a finite number");
        }
        return new NumberValue(Kind.DOUBLE, Double.doubleToRawLongBits(value), null);
    }

    public static NumberValue of(BigDecimal value) {
        return requireNonNull(parse(TextValue.of(value.toString())));
    }

    /** Reads a number as JSON spells it, or gives null. */
    public static @Nullable NumberValue parse(TextValue text) {
        byte[] bytes = text.array();
        return JsonScanner.numberEnd(bytes, text.start(), text.end()) == text.end()
                ? fromJson(bytes, text.start(), text.end())
                : null;
    }

    /** As {@link #parse}, but also takes what logs hold and JSON does not: {@code +1}, {@code 007}, {@code .5}. */
    public static @Nullable NumberValue parseLeniently(TextValue text) {
        NumberValue strict = parse(text);
        if (strict != null || text.isEmpty() || text.length() > MAX_EXACT_LENGTH) {
            return strict;
        }
        String trimmed = text.string().strip();
        boolean negative = trimmed.startsWith("-");
        int start = negative || trimmed.startsWith("+") ? 1 : 0;
        while (trimmed.startsWith("0", start) && start + 1 < trimmed.length() && isDigit(trimmed.charAt(start + 1))) {
            start++;
        }
        String digits = trimmed.substring(start);
        if (digits.isEmpty() || digits.equals(".") || digits.startsWith("-")) {
            return null;
        }
        return parse(TextValue.of((negative ? "-" : "")
                + (digits.startsWith(".") ? "0" : "")
                + digits
                + (digits.endsWith(".") ? "0" : "")));
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    static NumberValue fromJson(byte[] source, int start, int end) {
        boolean negative = source[start] == '-';
        int first = negative ? start + 1 : start;
        long value = 0;
        for (int i = first; i < end; i++) {
            if (!isDigit(source[i])) {
                return new NumberValue(Kind.SPELT, 0, new TextValue(source, start, end, TextValue.Form.PLAIN));
            }
            value = value * 10 + source[i] - '0';
        }
        int digits = end - first;
        if (digits <= SAFE_LONG_DIGITS && !(negative && value == 0)) {
            return of(negative ? -value : value);
        }
        // Nineteen digits cannot wrap all the way round, so the sign shows an overflow.
        boolean fits = digits <= SAFE_LONG_DIGITS + 1 && (value >= 0 || (negative && value == Long.MIN_VALUE));
        return new NumberValue(
                fits ? Kind.LONG : Kind.BIG_INTEGER,
                negative ? -value : value,
                new TextValue(source, start, end, TextValue.Form.PLAIN));
    }

    /** Whether it is written without a fraction or exponent, however large. */
    public boolean isInteger() {
        return kind == Kind.LONG || kind == Kind.BIG_INTEGER;
    }

    /** Whether it is an integer that {@link #longValue()} gives exactly. */
    public boolean isLong() {
        return kind == Kind.LONG;
    }

    /** Cuts a fraction off and saturates, as a cast does. */
    public long longValue() {
        return kind == Kind.LONG ? bits : (long) doubleValue();
    }

    public double doubleValue() {
        return switch (kind) {
            case LONG -> (double) bits;
            case DOUBLE -> Double.longBitsToDouble(bits);
            case BIG_INTEGER, SPELT -> Double.parseDouble(asText().string());
        };
    }

    /** The exact value. Fails the event for a spelling so long or an exponent so large that arithmetic would stall. */
    public BigDecimal decimalValue() {
        BigDecimal exact = exact();
        if (exact == null) {
            throw new EventFailure("not_a_number", "the number has more than " + MAX_EXACT_LENGTH + " digits");
        }
        return exact;
    }

    private @Nullable BigDecimal exact() {
        if (kind == Kind.LONG) {
            return BigDecimal.valueOf(bits);
        }
        if (asText().length() > MAX_EXACT_LENGTH) {
            return null;
        }
        try {
            BigDecimal exact = new BigDecimal(asText().string());
            return Math.abs((long) exact.scale()) > MAX_EXACT_LENGTH ? null : exact;
        } catch (NumberFormatException exponentOverflow) {
            return null;
        }
    }

    boolean isPlainLong() {
        return kind == Kind.LONG && spelling == null;
    }

    @Override
    public TextValue asText() {
        if (spelling != null) {
            return spelling;
        }
        if (kind != Kind.LONG) {
            return TextValue.of(NumberOutput.toString(doubleValue(), true));
        }
        byte[] digits = new byte[LONGEST_LONG];
        return new TextValue(digits, 0, NumberOutput.outputLong(bits, digits, 0), TextValue.Form.PLAIN);
    }

    @Override
    public String typeName() {
        return "a number";
    }

    @Override
    public int compareTo(NumberValue other) {
        if (kind == Kind.LONG && other.kind == Kind.LONG) {
            return Long.compare(bits, other.bits);
        }
        double left = doubleValue();
        double right = other.doubleValue();
        if (left != right) {
            return left < right ? -1 : 1;
        }
        BigDecimal exactLeft = exact();
        BigDecimal exactRight = other.exact();
        return exactLeft == null || exactRight == null
                ? asText().compareTo(other.asText())
                : exactLeft.compareTo(exactRight);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NumberValue number && isInteger() == number.isInteger() && compareTo(number) == 0;
    }

    @Override
    public int hashCode() {
        // Adding zero turns -0.0 into 0.0, which it equals.
        return Double.hashCode(doubleValue() + 0.0);
    }

    @Override
    public String toString() {
        return asText().string();
    }
}
