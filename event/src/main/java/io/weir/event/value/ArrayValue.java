package io.weir.event.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A JSON array. One that came from the input is split into elements only when something looks inside. */
public final class ArrayValue implements Value, Iterable<Value> {
    public static final ArrayValue EMPTY = of(List.of());

    /** The compact JSON that this array came from, if any. */
    final @Nullable TextValue json;

    // Always an immutable list, so racing threads see either nothing or all of it.
    private @Nullable List<Value> elements;

    private ArrayValue(@Nullable TextValue json, @Nullable List<Value> elements) {
        this.json = json;
        this.elements = elements;
    }

    public static ArrayValue of(Collection<? extends Value> elements) {
        return new ArrayValue(null, List.copyOf(elements));
    }

    public static ArrayValue of(Value... elements) {
        return new ArrayValue(null, List.of(elements));
    }

    static ArrayValue fromJson(byte[] source, int start, int end) {
        return new ArrayValue(new TextValue(source, start, end, TextValue.Form.UNCHECKED), null);
    }

    /** The elements, as an immutable list. */
    public List<Value> elements() {
        List<Value> known = elements;
        if (known == null) {
            TextValue slice = requireNonNull(json);
            known = JsonScanner.elementsOf(slice.source, slice.from, slice.to);
            elements = known;
        }
        return known;
    }

    boolean hidesRepeats() {
        List<Value> known = elements;
        for (int index = 0; known != null && index < known.size(); index++) {
            if (JsonWriter.hidesRepeats(known.get(index))) {
                return true;
            }
        }
        return false;
    }

    public int size() {
        return elements().size();
    }

    public boolean isEmpty() {
        return elements().isEmpty();
    }

    public Value get(int index) {
        return elements().get(index);
    }

    /** A copy with one element replaced, or added if the index is the size. */
    public ArrayValue with(int index, Value element) {
        Value[] copy = elements().toArray(new Value[Math.max(size(), index + 1)]);
        copy[index] = element;
        return of(copy);
    }

    public ArrayValue without(int index) {
        List<Value> copy = new ArrayList<>(elements());
        copy.remove(index);
        return of(copy);
    }

    public ArrayValue map(UnaryOperator<Value> change) {
        Value[] copy = elements().toArray(new Value[0]);
        boolean changed = false;
        for (int i = 0; i < copy.length; i++) {
            Value result = change.apply(copy[i]);
            changed |= result != copy[i];
            copy[i] = result;
        }
        return changed ? of(copy) : this;
    }

    @Override
    public Iterator<Value> iterator() {
        return elements().iterator();
    }

    @Override
    public String typeName() {
        return "an array";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ArrayValue array && elements().equals(array.elements());
    }

    @Override
    public int hashCode() {
        return elements().hashCode();
    }

    @Override
    public String toString() {
        return Json.toText(this).string();
    }
}
