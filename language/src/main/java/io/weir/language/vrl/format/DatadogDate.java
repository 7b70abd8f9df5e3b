package io.weir.language.vrl.format;

import static java.util.Objects.requireNonNullElse;

import io.weir.event.value.NullValue;
import io.weir.event.value.NumberValue;
import io.weir.event.value.Value;
import io.weir.language.date.DateParser;
import io.weir.language.vrl.runtime.Frame;
import io.weir.language.vrl.runtime.Values;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code date} matcher of Datadog's grok, whose pattern has Joda-Time's letters. Immutable. */
final class DatadogDate {
    /** Text in quotes, a run of one letter, or any other character. */
    private static final Pattern PART = Pattern.compile("'([^']*)'|([A-Za-z])\\2*+|.");

    private final String pattern;
    private final List<DateParser> parsers;

    DatadogDate(String pattern, ZoneId zone) {
        this.pattern = pattern;
        // However many letters it has, Z reads an offset both with its colon and without.
        this.parsers = Stream.of("XX", "XXX")
                .map(offset -> rewrite(pattern, part -> "Z".equals(part.group(2)) ? offset : part.group()))
                .distinct()
                .map(each -> new DateParser(each, Locale.ENGLISH, zone))
                .toList();
    }

    private static String rewrite(String pattern, Function<MatchResult, String> replacement) {
        return PART.matcher(pattern).replaceAll(part -> Matcher.quoteReplacement(replacement.apply(part)));
    }

    /** The regular expression that finds such a date. */
    String regex() {
        return rewrite(
                pattern,
                part -> part.group(2) == null
                        ? Pattern.quote(requireNonNullElse(part.group(1), part.group()))
                        : regexOf(part.group()));
    }

    private static String regexOf(String letters) {
        return switch (letters.charAt(0)) {
            case 'Z', 'X' -> "(?:Z|[+-]\\d\\d:?\\d\\d)";
            case 'E', 'a', 'z' -> "[A-Za-z]+";
            // Other decimals could not be read, and a later rule may be written for them.
            case 'S' -> "\\d{" + letters.length() + "}";
            default -> letters.startsWith("MMM") ? "[A-Za-z]+" : "\\d+";
        };
    }

    /** Epoch milliseconds, or null if there is no such time. */
    Value read(Value text, Frame frame) {
        for (DateParser parser : parsers) {
            Instant time = parser.parse(Values.text(text), frame.recordTime());
            if (time != null) {
                return NumberValue.of(time.toEpochMilli());
            }
        }
        return NullValue.NULL;
    }
}
