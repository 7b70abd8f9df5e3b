package io.weir.language.regex;

import io.weir.event.Limits;
import io.weir.event.value.TextValue;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A pattern and the text that takes the place of its matches. Immutable, and shared by all tasks. */
public final class Replacement {
    private static final int[] NO_GROUPS = {};

    /** Literal text, and then the first of some groups that took part. Groups can share a name. */
    private record Part(TextValue literal, int[] groups) {}

    private final Regex regex;
    private final Part[] parts;
    private final Limits limits;

    private Replacement(Regex regex, List<Part> parts, Limits limits) {
        this.regex = regex;
        this.parts = parts.toArray(new Part[0]);
        this.limits = limits;
    }

    /**
     * Reads Java's notation: {@code $1}, {@code ${1}} and {@code ${name}} are groups, and a backslash escapes.
     *
     * @throws IllegalArgumentException if it names a group that the pattern lacks
     */
    public static Replacement parse(Regex regex, String template, Limits limits) {
        List<String> names = regex.groupNames();
        List<Part> parts = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        int position = 0;
        while (position < template.length()) {
            char next = template.charAt(position++);
            int end = next == '$' ? referenceEnd(template, position, names.size()) : position;
            if (end == position) {
                literal.append(next == '\\' && position < template.length() ? template.charAt(position++) : next);
                continue;
            }
            boolean braced = template.charAt(position) == '{';
            String name = braced ? template.substring(position + 1, end - 1) : template.substring(position, end);
            int[] groups = groups(names, name);
            if (groups.length == 0) {
                throw new IllegalArgumentException(
                        "the pattern has no group \"" + name + "\"; write \\$ for a dollar sign");
            }
            parts.add(new Part(TextValue.of(literal.toString()), groups));
            literal.setLength(0);
            position = end;
        }
        parts.add(new Part(TextValue.of(literal.toString()), NO_GROUPS));
        return new Replacement(regex, parts, limits);
    }

    /** As in Java, digits belong to a reference only while they name a group: with one group, $10 is $1 and 0. */
    private static int referenceEnd(String template, int start, int groupCount) {
        if (template.startsWith("{", start)) {
            return Math.max(start, template.indexOf('}', start) + 1);
        }
        int end = start;
        int number = 0;
        while (end < template.length() && template.charAt(end) >= '0' && template.charAt(end) <= '9') {
            number = number * 10 + template.charAt(end) - '0';
            if (end > start && number >= groupCount) {
                break;
            }
            end++;
        }
        return end;
    }

    private static int[] groups(List<String> names, String name) {
        return IntStream.range(0, names.size())
                .filter(group ->
                        name.equals(Integer.toString(group)) || (!name.isEmpty() && name.equals(names.get(group))))
                .toArray();
    }

    /** Reads the notation of Rust's regex crate: {@code $name} too, {@code $$} for a dollar, and unknown groups as empty. */
    public static Replacement parseRust(Regex regex, String template, Limits limits) {
        Matcher reference = Pattern.compile("\\$(?:\\$|(\\w+)|\\{([^}]*)})").matcher(template);
        List<Part> parts = new ArrayList<>();
        int copied = 0;
        while (reference.find()) {
            String name = reference.group(1) == null ? reference.group(2) : reference.group(1);
            String literal = template.substring(copied, reference.start() + (name == null ? 1 : 0));
            parts.add(new Part(TextValue.of(literal), name == null ? NO_GROUPS : groups(regex.groupNames(), name)));
            copied = reference.end();
        }
        parts.add(new Part(TextValue.of(template.substring(copied)), NO_GROUPS));
        return new Replacement(regex, parts, limits);
    }

    /** Takes the text as it is. */
    public static Replacement literal(Regex regex, String text, Limits limits) {
        return new Replacement(regex, List.of(new Part(TextValue.of(text), NO_GROUPS)), limits);
    }

    /** The text with every match replaced, or the very same text if there is none. */
    public TextValue replaceAll(TextValue text) {
        return replace(text, Long.MAX_VALUE);
    }

    /** As {@link #replaceAll}, for the first {@code count} matches. */
    public TextValue replace(TextValue text, long count) {
        return replace(text, regex.search(text), count);
    }

    /** The same, for the matches that a search of this pattern in the text gives. */
    public TextValue replace(TextValue text, Search search, long count) {
        if (count <= 0 || !search.find()) {
            return text;
        }
        TextBuilder result = new TextBuilder(text.length() + 16, limits);
        int copied = 0;
        long left = count;
        do {
            expand(text, search, result.append(text, copied, search.start(0)));
            copied = search.end(0);
        } while (--left > 0 && search.find());
        return result.append(text, copied, text.length()).build();
    }

    /** The replacement for the first match, without the text around it, or null if there is none. */
    public @Nullable TextValue extract(TextValue text) {
        Search search = regex.search(text);
        return search.find() ? expand(text, search, new TextBuilder(32, limits)).build() : null;
    }

    private TextBuilder expand(TextValue text, Search search, TextBuilder result) {
        for (Part part : parts) {
            result.append(part.literal());
            for (int group : part.groups()) {
                if (search.start(group) >= 0) {
                    result.append(text, search.start(group), search.end(group));
                    break;
                }
            }
        }
        return result;
    }
}
