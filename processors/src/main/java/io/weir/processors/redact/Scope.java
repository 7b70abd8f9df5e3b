package io.weir.processors.redact;

import io.weir.event.Event;
import io.weir.event.FieldPath;
import io.weir.event.value.ArrayValue;
import io.weir.event.value.BooleanValue;
import io.weir.event.value.NullValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The fields that some rules look at, each with everything below it. */
record Scope(List<FieldPath> include, List<FieldPath> exclude) {
    static final Scope WHOLE = new Scope(List.of(), List.of());

    Scope {
        // A field that is included twice would be hashed twice.
        List<FieldPath> given = include;
        include = given.stream()
                .distinct()
                .filter(path ->
                        given.stream().noneMatch(other -> path.canonical().startsWith(other.canonical() + "/")))
                .toList();
    }

    boolean isWhole() {
        return include.isEmpty() && exclude.isEmpty();
    }

    /** This scope, or if the event lacks a field that it includes, one that also takes in the whole event. */
    Scope widenedFor(Event event) {
        return include.stream().allMatch(event::has)
                ? this
                : new Scope(
                        Stream.concat(Stream.of(FieldPath.ROOT), include.stream())
                                .toList(),
                        exclude);
    }

    /** Edits each text and number in scope. The edit gives back the same instance for no change. */
    void edit(Event event, UnaryOperator<TextValue> edit) {
        if (include.isEmpty()) {
            event.setBody(editExcept(event.body(), 0, edit));
        }
        for (FieldPath path : include) {
            Value value = event.get(path);
            Value edited = value == null ? null : editAll(value, edit);
            if (edited != null && edited != value) {
                event.put(path, edited);
            }
        }
    }

    /** Blanks each excluded field while the rest is edited, which leaves the reading of paths to {@link FieldPath}. */
    private ObjectValue editExcept(ObjectValue body, int index, UnaryOperator<TextValue> edit) {
        if (index == exclude.size()) {
            return (ObjectValue) editAll(body, edit);
        }
        FieldPath path = exclude.get(index);
        Value spared = path.readFrom(body);
        if (spared == null) {
            return editExcept(body, index + 1, edit);
        }
        ObjectValue blanked = path.writeTo(body, NullValue.NULL);
        ObjectValue edited = editExcept(blanked, index + 1, edit);
        return edited == blanked ? body : path.writeTo(edited, spared);
    }

    /** A number that the edit changes becomes text. */
    static Value editAll(Value value, UnaryOperator<TextValue> edit) {
        if (value instanceof ObjectValue object) {
            return object.map(child -> editAll(child, edit));
        }
        if (value instanceof ArrayValue array) {
            return array.map(child -> editAll(child, edit));
        }
        TextValue text = value instanceof BooleanValue ? null : value.asText();
        TextValue edited = text == null ? null : edit.apply(text);
        return edited == null || edited == text ? value : edited;
    }
}
