package io.weir.language.vrl.format;

import static java.util.Objects.requireNonNullElse;

import io.weir.event.FieldPath;
import io.weir.event.value.ArrayValue;
import io.weir.event.value.BooleanValue;
import io.weir.event.value.Json;
import io.weir.event.value.Key;
import io.weir.event.value.NullValue;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.Cursor;
import io.weir.language.grok.GrokPattern;
import io.weir.language.grok.PatternLibrary;
import io.weir.language.regex.Search;
import io.weir.language.vrl.runtime.Edits;
import io.weir.language.vrl.runtime.Frame;
import io.weir.language.vrl.runtime.Host;
import io.weir.language.vrl.runtime.ScriptError;
import io.weir.language.vrl.runtime.Values;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One rule in Datadog's grok, {@code %{matcher:field:filter}}, translated to Weir's. Immutable. */
public final class DatadogGrok {
    private static final String ARGUMENTS = "(?:\\(((?:\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\")])*+)\\))?";
    private static final Pattern REFERENCE =
            Pattern.compile("%\\{([\\w.]+)" + ARGUMENTS + "(?::([^:}]*)(?::(\\w+)" + ARGUMENTS + ")?)?}");
    private static final Pattern ARGUMENT = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|[^,\\s]+");
    private static final String INTEGER = "[+-]?\\d+";
    private static final String NUMBER = "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)";
    private static final String EXPONENT = "(?:[eE][+-]?\\d+)?";
    private static final int MAX_REFERENCES = 10_000;
    private static final Map<String, String> MATCHERS = Map.ofEntries(
            Map.entry("notSpace", "\\S+"),
            Map.entry("word", "\\b\\w+\\b"),
            Map.entry("data", ".*?"),
            Map.entry("greedyData", ".*"),
            Map.entry("space", "\\s+"),
            Map.entry("boolean", "(?i:true|false)"),
            Map.entry("integer", INTEGER),
            Map.entry("integerStr", INTEGER),
            Map.entry("integerExt", INTEGER + EXPONENT),
            Map.entry("integerExtStr", INTEGER + EXPONENT),
            Map.entry("number", NUMBER),
            Map.entry("numberStr", NUMBER),
            Map.entry("numberExt", NUMBER + EXPONENT),
            Map.entry("numberExtStr", NUMBER + EXPONENT),
            Map.entry("doubleQuotedString", "\"[^\"]*\""),
            Map.entry("singleQuotedString", "'[^']*'"),
            Map.entry("quotedString", "\"[^\"]*\"|'[^']*'"),
            Map.entry("uuid", "%{UUID}"),
            Map.entry("mac", "%{MAC}"),
            Map.entry("ipv4", "%{IPV4}"),
            Map.entry("ipv6", "%{IPV6}"),
            Map.entry("ip", "%{IP}"),
            Map.entry("hostname", "%{HOSTNAME}"),
            Map.entry("ipOrHost", "%{IPORHOST}"),
            Map.entry("port", "\\d{1,5}"));
    private static final Set<String> CONVERTING = Set.of("boolean", "integer", "integerExt", "number", "numberExt");

    private record Capture(FieldPath path, List<BiFunction<Value, Frame, Value>> filters) {}

    private final Map<String, String> aliases;
    private final Host host;
    private final List<Capture> captures = new ArrayList<>();
    private final GrokPattern pattern;
    private int references;

    public DatadogGrok(String rule, Map<String, String> aliases, Host host) {
        this.aliases = aliases;
        this.host = host;
        this.pattern = GrokPattern.compile(
                "(?s)\\A(?:" + translate(rule, 0) + ")\\z", PatternLibrary.stock(), true, host.limits());
    }

    /** Names each capture by its place in {@link #captures}. */
    private String translate(String rule, int depth) {
        if (depth > host.limits().depth() || ++references > MAX_REFERENCES) {
            throw new ScriptError("an alias refers to itself, or expands without a sensible limit");
        }
        return REFERENCE.matcher(rule).replaceAll(reference -> {
            String name = reference.group(1);
            List<String> arguments = arguments(reference.group(2));
            List<BiFunction<Value, Frame, Value>> filters = new ArrayList<>();
            String alias = aliases.get(name);
            String body = alias == null ? matcher(name, arguments, filters) : translate(alias, depth + 1);
            if (reference.group(4) != null) {
                filters.add(filter(reference.group(4), arguments(reference.group(5))));
            }
            String field = requireNonNullElse(reference.group(3), "");
            if (field.isEmpty() && reference.group(4) == null) {
                return Matcher.quoteReplacement("(?:" + body + ")");
            }
            captures.add(new Capture(field.isEmpty() ? FieldPath.ROOT : FieldPath.parse(field), filters));
            return Matcher.quoteReplacement("(?<#" + (captures.size() - 1) + ">" + body + ")");
        });
    }

    private static List<String> arguments(@Nullable String written) {
        return ARGUMENT.matcher(requireNonNullElse(written, ""))
                .results()
                .map(argument ->
                        argument.group(1) == null ? argument.group() : Cursor.unescape(argument.group(1), "\\\""))
                .toList();
    }

    private String matcher(String name, List<String> arguments, List<BiFunction<Value, Frame, Value>> filters) {
        if (name.equals("regex") && arguments.size() == 1) {
            return arguments.get(0);
        }
        if (name.equals("date") && (arguments.size() == 1 || arguments.size() == 2)) {
            ZoneId zone = arguments.size() == 2 ? ZoneId.of(arguments.get(1)) : host.zone();
            DatadogDate date = new DatadogDate(arguments.get(0), zone);
            filters.add(date::read);
            return date.regex();
        }
        if (!arguments.isEmpty()) {
            throw new ScriptError("the matcher " + name + " does not take these arguments");
        }
        if (CONVERTING.contains(name)) {
            filters.add(filter(name, arguments));
        }
        return MATCHERS.getOrDefault(name, "%{" + name + "}");
    }

    private BiFunction<Value, Frame, Value> filter(String name, List<String> arguments) {
        return switch (name + "/" + arguments.size()) {
            case "integer/0", "integerExt/0" -> (value, frame) -> whole(number(value));
            case "number/0", "numberExt/0" -> (value, frame) -> simplest(number(value));
            case "scale/1" -> {
                double factor = number(TextValue.of(arguments.get(0))).doubleValue();
                yield (value, frame) -> simplest(number(value).doubleValue() * factor);
            }
            case "boolean/0" ->
                (value, frame) -> BooleanValue.of(
                        Boolean.parseBoolean(Values.toText(value).string()));
            case "lowercase/0" -> (value, frame) -> Values.text(value).toLowerCase();
            case "uppercase/0" -> (value, frame) -> Values.text(value).toUpperCase();
            case "nullIf/1" ->
                (value, frame) -> Values.toText(value).string().equals(arguments.get(0)) ? NullValue.NULL : value;
            case "json/0" ->
                (value, frame) -> Json.parse(Values.text(value), host.limits().depth());
            case "rubyhash/0" -> (value, frame) -> RubyHash.read(Values.string(value), frame);
            case "decodeuricomponent/0" -> (value, frame) -> Percent.decode(Values.string(value));
            default ->
                throw new ScriptError("Weir has no grok filter " + name + " with " + arguments.size()
                        + " arguments; capture the text and parse it with a function");
        };
    }

    private static NumberValue number(Value value) {
        NumberValue number = NumberValue.parseLeniently(Values.toText(value));
        if (number == null) {
            throw new ScriptError("a grok filter needs a number");
        }
        return number;
    }

    private static Value whole(NumberValue number) {
        return number.isInteger()
                ? number
                : NumberValue.of(number.decimalValue().setScale(0, RoundingMode.DOWN));
    }

    /** An integer keeps all its digits, which a double would round. */
    private static Value simplest(NumberValue number) {
        return number.isInteger() ? number : simplest(number.doubleValue());
    }

    private static Value simplest(double number) {
        return number == (long) number ? NumberValue.of((long) number) : NumberValue.of(number);
    }

    /** The fields, or null if the rule does not match. Empty captures are left out. */
    public @Nullable Value read(TextValue text, Frame frame) {
        Search search = pattern.regex().search(text);
        if (!search.find()) {
            return null;
        }
        Value fields = ObjectValue.EMPTY;
        for (GrokPattern.Capture group : pattern.captures()) {
            TextValue captured = search.group(group.group());
            if (captured != null && !captured.isEmpty()) {
                Capture capture = group.name().startsWith("#")
                        ? captures.get(Integer.parseInt(group.name().substring(1)))
                        : new Capture(FieldPath.of(Key.of(group.name())), List.of());
                fields = add(fields, capture, captured, frame);
            }
        }
        return fields;
    }

    private static Value add(Value fields, Capture capture, TextValue captured, Frame frame) {
        Value value = captured;
        for (BiFunction<Value, Frame, Value> filter : capture.filters()) {
            value = value == NullValue.NULL ? value : filter.apply(value, frame);
        }
        if (capture.path().isRoot()) {
            return value instanceof ObjectValue object ? Values.merge(Values.object(fields), object, true) : fields;
        }
        Value earlier = capture.path().readFrom(fields);
        Value all = earlier == null
                ? value
                : earlier instanceof ArrayValue array ? array.with(array.size(), value) : ArrayValue.of(earlier, value);
        return value == NullValue.NULL
                ? fields
                : Edits.set(fields, capture.path().segments(), all, frame);
    }
}
