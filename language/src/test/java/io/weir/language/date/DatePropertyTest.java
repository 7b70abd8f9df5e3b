package io.weir.language.date;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.event.value.TextValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiled dates against {@code DateTimeFormatter}, on seeded random times, zones and damage. */
class DatePropertyTest {
    private static final List<String> PATTERNS = List.of(
            "dd/MMM/uuuu:HH:mm:ss Z",
            "uuuu-MM-dd'T'HH:mm:ss.SSSXXX",
            "uuuuMMddHHmmss",
            "d.M.uu H:m:s",
            "uuuu-MM-dd HH:mm:ss,SSSSSS xx",
            "MMM d uuuu HH:mm X",
            "uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSSxxx",
            "uuuu/MM/dd HH:mm:ss.S");
    private static final List<String> ZONES =
            List.of("UTC", "Europe/Vienna", "America/St_Johns", "Asia/Kathmandu", "-08:00");

    private final Random random = new Random(20_240_103);

    @Test
    void readsAndWritesAsDateTimeFormatterDoes() {
        int onBytes = 0;
        for (String pattern : PATTERNS) {
            for (String zoneName : ZONES) {
                ZoneId zone = ZoneId.of(zoneName);
                DateTimeFormatter oracle = new DateTimeFormatterBuilder()
                        .parseCaseInsensitive()
                        .appendPattern(pattern)
                        .toFormatter(Locale.ENGLISH)
                        .withResolverStyle(ResolverStyle.STRICT);
                DateParser parser = new DateParser(pattern.replace('u', 'y'), Locale.ENGLISH, zone);
                DateWriter writer = new DateWriter(pattern.replace('u', 'y'), zone);
                for (int round = 0; round < 1500; round++) {
                    Instant time = Instant.ofEpochSecond(
                            random.nextLong(-3_000_000_000L, 4_000_000_000L), random.nextInt(1_000_000_000));
                    StringBuilder text = new StringBuilder(oracle.format(time.atZone(zone)));
                    assertThat(writer.write(time)).isEqualTo(TextValue.of(text.toString()));
                    if (round % 2 == 0) {
                        int position = random.nextInt(text.length());
                        text.replace(
                                position,
                                position + random.nextInt(2),
                                List.of("", "0", "3", "6", "9", "-", "Z", ":").get(random.nextInt(8)));
                    }
                    TextValue value = TextValue.of(text.toString());
                    assertThat(parser.parse(value, 0))
                            .as("%s by %s", text, pattern)
                            .isEqualTo(parse(oracle, text.toString(), zone));
                    onBytes += parser.readsBytes(value) ? 1 : 0;
                }
            }
        }
        assertThat(onBytes).isGreaterThan(25_000);
    }

    @ParameterizedTest
    @CsvSource({"epoch_second, 0", "epoch_milli, 3", "epoch_micro, 6", "epoch_nano, 9"})
    void aCountSinceTheEpochIsRoundedDownAndNeverOverflows(String unit, int digits) {
        DateWriter writer = new DateWriter(unit, ZoneOffset.UTC);
        for (int round = 0; round < 2000; round++) {
            Instant time = Instant.ofEpochSecond(
                    random.nextLong(-20_000_000_000L, 20_000_000_000L), random.nextInt(1_000_000_000));
            BigDecimal exact = BigDecimal.valueOf(time.getNano(), 9).add(BigDecimal.valueOf(time.getEpochSecond()));
            assertThat(writer.write(time))
                    .hasToString(exact.movePointRight(digits)
                            .setScale(0, RoundingMode.FLOOR)
                            .toString());
        }
    }

    private static Instant parse(DateTimeFormatter oracle, String text, ZoneId zone) {
        try {
            TemporalAccessor parsed = oracle.parse(text);
            return parsed.isSupported(ChronoField.OFFSET_SECONDS)
                    ? Instant.from(parsed)
                    : LocalDateTime.from(parsed).atZone(zone).toInstant();
        } catch (DateTimeException e) {
            return null;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Dec 31 23:59, 2024-01-01T00:01:00Z, 2023-12-31T23:59:00Z",
        "Jan 01 00:01, 2023-12-31T23:59:00Z, 2024-01-01T00:01:00Z",
        "Feb 29 12:00, 2025-06-01T00:00:00Z, 2024-02-29T12:00:00Z"
    })
    void aDateWithoutAYearTakesTheNearest(String text, Instant near, Instant expected) {
        assertThat(new DateParser("MMM dd HH:mm", Locale.ENGLISH, ZoneOffset.UTC)
                        .parse(TextValue.of(text), near.toEpochMilli()))
                .isEqualTo(expected);
    }
}
