package io.weir.language.date;

import io.weir.event.value.NumberValue;
import io.weir.event.value.TextValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A time as a count since 1970. */
enum Epoch {
    EPOCH_SECOND(0),
    EPOCH_MILLI(3),
    EPOCH_MICRO(6),
    EPOCH_NANO(9);

    private static final int NANO_DIGITS = 9;
    /** The end of the year 9999: a larger count is in a smaller unit. */
    private static final long MAX_SECONDS = 253_402_300_799L;

    private final int digits;
    private final long perSecond;

    Epoch(int digits) {
        this.digits = digits;
        this.perSecond = (long) Math.pow(10, digits);
    }

    static @Nullable Epoch named(String name) {
        return Stream.of(values())
                .filter(epoch -> epoch.name().toLowerCase(Locale.ROOT).equals(name))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Instant read(TextValue text) {
        NumberValue count = NumberValue.parseLeniently(text);
        if (count == null || Math.abs(count.doubleValue() / perSecond) > MAX_SECONDS) {
            return null;
        }
        if (count.isLong()) {
            long nanos = Math.floorMod(count.longValue(), perSecond) * (1_000_000_000L / perSecond);
            return Instant.ofEpochSecond(Math.floorDiv(count.longValue(), perSecond), nanos);
        }
        BigDecimal seconds = count.decimalValue().movePointLeft(digits);
        BigDecimal fraction = seconds.remainder(BigDecimal.ONE);
        return Instant.ofEpochSecond(
                seconds.longValue(), fraction.movePointRight(NANO_DIGITS).longValue());
    }

    NumberValue write(Instant time) {
        if (Math.abs(time.getEpochSecond()) < Long.MAX_VALUE / perSecond) {
            return NumberValue.of(time.getEpochSecond() * perSecond + time.getNano() / (1_000_000_000L / perSecond));
        }
        BigDecimal seconds =
                BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), NANO_DIGITS));
        return NumberValue.of(seconds.movePointRight(digits).setScale(0, RoundingMode.FLOOR));
    }
}
