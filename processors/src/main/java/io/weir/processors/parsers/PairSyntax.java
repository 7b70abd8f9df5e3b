package io.weir.processors.parsers;

import io.weir.config.option.InvalidOption;
import io.weir.config.option.Option;
import io.weir.event.Limits;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.regex.Regex;
import io.weir.language.regex.Splitter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How {@link KeyValue} finds keys and values in a text. */
public record PairSyntax(
        @Option(
                doc =
                        "Characters that each end a pair; a backslash starts a pattern's escape, such as `\\s`. By default `&`.")
        Optional<String> fieldSplitCharacters,

        @Option(doc = "A pattern that ends a pair, in place of those.")
        Optional<Regex> fieldDelimiterRegex,

        @Option(doc = "Literal text that ends a pair, in place of those.")
        Optional<TextValue> fieldDelimiter,

        @Option(doc = "Characters that each end a key. By default `=`.")
        Optional<String> valueSplitCharacters,

        @Option(doc = "A pattern that ends a key, in place of those.")
        Optional<Regex> keyValueDelimiterRegex,

        @Option(doc = "Literal text that ends a key, in place of those.")
        Optional<TextValue> keyValueDelimiter,

        @Option(doc = "The value of a key that has none. By default null.")
        Optional<Value> nonMatchValue,

        @Option(doc = "Keeps quotes, brackets and URLs in a value whole.", defaultValue = "false")
        boolean valueGrouping,

        @Option(
                doc =
                        "With `value_grouping`, fails on a quote or bracket that is never closed. Otherwise its value ends before the next pair.",
                defaultValue = "false")
        boolean strictGrouping,

        @Option(
                doc =
                        "With `value_grouping`, a quote character that also groups outside values. Text that it encloses whole is a key with null.")
        Optional<String> stringLiteralCharacter,

        @Option(doc = "Reads a value in `[]`, `()` or `<>` as nested pairs.", defaultValue = "false")
        boolean recursive) {

    public PairSyntax {
        fieldSplitCharacters = fieldSplitCharacters.filter(characters -> !characters.isEmpty());
        valueSplitCharacters = valueSplitCharacters.filter(characters -> !characters.isEmpty());
        fieldDelimiterRegex =
                fieldDelimiterRegex.filter(regex -> !regex.toString().isEmpty());
        keyValueDelimiterRegex =
                keyValueDelimiterRegex.filter(regex -> !regex.toString().isEmpty());
        allowOne(
                "field_split_characters, field_delimiter_regex and field_delimiter",
                fieldSplitCharacters,
                fieldDelimiterRegex,
                fieldDelimiter);
        allowOne(
                "value_split_characters, key_value_delimiter_regex and key_value_delimiter",
                valueSplitCharacters,
                keyValueDelimiterRegex,
                keyValueDelimiter);
        if (!valueGrouping && (strictGrouping || stringLiteralCharacter.isPresent())) {
            throw new IllegalArgumentException(
                    "strict_grouping and string_literal_character need value_grouping: true");
        }
        if (!List.of("\"", "'").contains(stringLiteralCharacter.orElse("'"))) {
            throw new InvalidOption("string_literal_character", "string_literal_character must be \" or '");
        }
    }

    private static void allowOne(String names, Optional<?>... options) {
        if (Stream.of(options).filter(Optional::isPresent).count() > 1) {
            throw new IllegalArgumentException("give only one of " + names);
        }
    }

    /** Literal delimiters, and no grouping. */
    public static PairSyntax literal(TextValue betweenPairs, TextValue afterKey, Optional<Value> nonMatchValue) {
        return new PairSyntax(
                Optional.empty(),
                Optional.empty(),
                Optional.of(betweenPairs),
                Optional.empty(),
                Optional.empty(),
                Optional.of(afterKey),
                nonMatchValue,
                false,
                false,
                Optional.empty(),
                false);
    }

    Splitter fields(Limits limits) {
        return fieldDelimiterRegex
                .map(Splitter::on)
                .or(() -> fieldDelimiter.map(Splitter::on))
                .orElseGet(() -> anyOf(fieldSplitCharacters.orElse("&"), limits));
    }

    Splitter values(Limits limits) {
        return keyValueDelimiterRegex
                .map(Splitter::on)
                .or(() -> keyValueDelimiter.map(Splitter::on))
                .orElseGet(() -> anyOf(valueSplitCharacters.orElse("="), limits));
    }

    private static Splitter anyOf(String characters, Limits limits) {
        if (characters.codePointCount(0, characters.length()) == 1) {
            return Splitter.on(TextValue.of(characters));
        }
        String members = Pattern.compile("(?s)\\\\.|(\\p{Punct})")
                .matcher(characters)
                .replaceAll(found -> found.group(1) == null ? "$0" : "\\\\$0");
        // In Data Prepper's manual, a repeated character such as "==" is one delimiter.
        String run = characters.codePoints().distinct().count() == 1 ? "{1," + characters.length() + "}" : "";
        return Splitter.on(InvalidOption.at(characters, () -> Regex.compile("[" + members + "]" + run, limits)));
    }
}
