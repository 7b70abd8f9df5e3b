package io.weir.processors.parsers;

import static java.util.Objects.requireNonNull;

import io.weir.event.Event;
import io.weir.event.FieldPath;
import io.weir.event.value.KeyGroup;
import io.weir.event.value.NullValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.Syntax;
import io.weir.language.grok.GrokPattern;
import io.weir.language.regex.Regex;
import io.weir.language.regex.Search;
import io.weir.processors.support.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One grok pattern, with the place that each of its captures is written to. */
public final class GrokMatcher {
    /**
     * How captures are written.
     *
     * @param overwritten fields that a capture replaces; others that are there become arrays
     * @param keepEmpty whether a capture that took no part is written as null
     * @param unquote whether a capture with no type loses the quotes around it
     */
    public record Writing(FieldPath target, List<FieldPath> overwritten, boolean keepEmpty, boolean unquote) {}

    /** All the groups of one name. */
    private record Output(FieldPath path, boolean overwrite, Group[] groups) {
        boolean isFlat() {
            return groups.length == 1
                    && !overwrite
                    && !path.isMetadata()
                    && path.segments().size() == 1
                    && path.segments().get(0).key() != null;
        }
    }

    private record Group(int number, @Nullable Function<TextValue, Value> type) {}

    private final Regex regex;
    private final Output[] outputs;

    /** The outputs' keys, if each is a new top-level field that one group fills. */
    private final @Nullable KeyGroup flatKeys;

    private final boolean keepEmpty;
    private final boolean unquote;

    public GrokMatcher(GrokPattern pattern, Writing writing, Syntax syntax) {
        this.regex = pattern.regex();
        this.keepEmpty = writing.keepEmpty();
        this.unquote = writing.unquote();
        Map<FieldPath, List<GrokPattern.Capture>> byPath = pattern.captures().stream()
                .collect(Collectors.groupingBy(
                        capture -> GrokPattern.pathOf(capture.name(), syntax),
                        LinkedHashMap::new,
                        Collectors.toList()));
        this.outputs = byPath.entrySet().stream()
                .map(entry -> output(entry.getKey(), entry.getValue(), writing))
                .toArray(Output[]::new);
        this.flatKeys = Stream.of(outputs).allMatch(Output::isFlat)
                ? new KeyGroup(Stream.of(outputs)
                        .map(output ->
                                requireNonNull(output.path().segments().get(0).key()))
                        .toList())
                : null;
    }

    private static Output output(FieldPath name, List<GrokPattern.Capture> captures, Writing writing) {
        FieldPath path = writing.target().isRoot() ? name : writing.target().resolve(name);
        return new Output(
                path,
                writing.overwritten().contains(name) || writing.overwritten().contains(path),
                captures.stream()
                        .map(capture -> new Group(capture.group(), CaptureTypes.named(capture.type())))
                        .toArray(Group[]::new));
    }

    /** Writes the captures to the event if the text matches. */
    public boolean apply(TextValue text, Event event) {
        Search search = regex.search(text);
        if (!search.find()) {
            return false;
        }
        if (flatKeys == null || !addAtOnce(flatKeys, search, event)) {
            for (Output output : outputs) {
                write(output, search, event);
            }
        }
        return true;
    }

    /** Gives false, having changed nothing, if the event has one of the fields. */
    private boolean addAtOnce(KeyGroup keys, Search search, Event event) {
        @Nullable Value[] values = new Value[outputs.length];
        for (int index = 0; index < values.length; index++) {
            Value value = captured(outputs[index].groups()[0], search);
            values[index] = value == null && keepEmpty ? NullValue.NULL : value;
        }
        ObjectValue body = keys.addTo(event.body(), values);
        if (body != null) {
            event.setBody(body);
        }
        return body != null;
    }

    private void write(Output output, Search search, Event event) {
        Value existing = output.overwrite() ? null : event.get(output.path());
        Value value = existing;
        for (Group group : output.groups()) {
            Value captured = captured(group, search);
            if (captured != null) {
                value = Fields.appended(value == NullValue.NULL ? null : value, captured);
            }
        }
        if (value != existing || (value == null && keepEmpty)) {
            event.put(output.path(), value == null ? NullValue.NULL : value);
        }
    }

    private @Nullable Value captured(Group group, Search search) {
        TextValue text = search.group(group.number());
        if (text == null) {
            return null;
        }
        return group.type() != null ? group.type().apply(text) : unquote ? CaptureTypes.unquoted(text) : text;
    }
}
