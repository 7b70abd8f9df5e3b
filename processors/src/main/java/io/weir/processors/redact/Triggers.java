package io.weir.processors.redact;

import static com.google.common.base.Preconditions.checkArgument;

import io.weir.event.value.TextValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Finds, in one pass and with one table lookup per byte, which of some library rules could match a text at all.
 *
 * <p>A trigger is a short run of characters. Letters match in either case, {@code #} is a digit, {@code %} a hex digit,
 * {@code ^} a capital, {@code &} a capital or a digit, and {@code _} itself, a space or a hyphen.
 */
final class Triggers {
    /** The bit of a backslash, behind which JSON text may spell any trigger. */
    static final long ESCAPE = 1L << 62;

    private static final int ASCII = 128;
    /** No trigger is longer, so none is missed when parts of a text overlap by this much. */
    private static final int LONGEST = 16;

    /** A state is the place of its row in the table. One at which a trigger ends has this bit set, and no other has. */
    private static final int ENDS = ASCII;

    private static final int ROW = 2 * ASCII;
    private static final Map<Long, Triggers> BY_RULES = new ConcurrentHashMap<>();

    /** By state and the low seven bits of a byte. Text beyond ASCII can so look like a trigger, but hides none. */
    private final int[] transitions;

    /** By row: the rules, each as its {@link #bit}, that have a trigger ending there. */
    private final long[] ended;

    /** The automaton for some rules' bits. For a few rules it is small enough to stay in the processor's cache. */
    static Triggers of(long rules) {
        return BY_RULES.computeIfAbsent(rules, Triggers::new);
    }

    /** Subset construction: a state is the set of trigger positions that the bytes just read have reached. */
    private Triggers(long rules) {
        StringBuilder symbols = new StringBuilder();
        BitSet starts = new BitSet();
        Map<Integer, Long> ends = new HashMap<>();
        for (LibraryRule rule : LibraryRule.values()) {
            for (String trigger : (rules & bit(rule)) == 0 ? List.<String>of() : rule.triggers()) {
                checkArgument(trigger.length() <= LONGEST, "the trigger %s is too long", trigger);
                starts.set(symbols.length());
                ends.put(symbols.append(trigger).length() - 1, bit(rule));
            }
        }
        starts.set(symbols.length());
        ends.put(symbols.append('\\').length() - 1, ESCAPE);
        BitSet[] accepting = new BitSet[ASCII];
        for (int next = 0; next < ASCII; next++) {
            accepting[next] = new BitSet();
            for (int position = 0; position < symbols.length(); position++) {
                accepting[next].set(position, accepts(symbols.charAt(position), (char) next));
            }
        }
        List<BitSet> states = new ArrayList<>(List.of(new BitSet()));
        Map<BitSet, Integer> numbers = new HashMap<>(Map.of(new BitSet(), 0));
        IntStream.Builder targets = IntStream.builder();
        for (int state = 0; state < states.size(); state++) {
            BitSet candidates = (BitSet) starts.clone();
            states.get(state).stream().forEach(position -> candidates.set(position + 1));
            for (BitSet positions : accepting) {
                BitSet reached = (BitSet) candidates.clone();
                reached.and(positions);
                int number = numbers.computeIfAbsent(reached, added -> {
                    states.add(added);
                    return states.size() - 1;
                });
                targets.add(number);
            }
        }
        ended = states.stream()
                .mapToLong(state -> state.stream()
                        .mapToLong(position -> ends.getOrDefault(position, 0L))
                        .reduce(0, (a, b) -> a | b))
                .toArray();
        int[] numbered = targets.build().toArray();
        transitions = new int[states.size() * ROW];
        for (int index = 0; index < numbered.length; index++) {
            transitions[stateOf(index / ASCII) + index % ASCII] = stateOf(numbered[index]);
        }
    }

    private int stateOf(int row) {
        return row * ROW + (ended[row] == 0 ? 0 : ENDS);
    }

    static long bit(LibraryRule rule) {
        return 1L << rule.ordinal();
    }

    private static boolean accepts(char symbol, char next) {
        return switch (symbol) {
            case '#' -> Character.isDigit(next);
            case '%' -> HexFormat.isHexDigit(next);
            case '^' -> Character.isUpperCase(next);
            case '&' -> Character.isUpperCase(next) || Character.isDigit(next);
            case '_' -> next == '_' || next == ' ' || next == '-';
            default -> Character.toLowerCase(next) == symbol;
        };
    }

    /** The {@link #bit}s of the rules that have a trigger in the text. */
    long in(TextValue text) {
        if (text.length() < 4 * LONGEST) {
            return in(text.array(), text.start(), text.end());
        }
        TextValue part = suspectPart(text);
        return in(part.array(), part.start(), part.end());
    }

    private long in(byte[] bytes, int start, int end) {
        long found = 0;
        int state = 0;
        for (int i = start; i < end; i++) {
            state = next(state, bytes[i]);
            found |= ended[state >>> Byte.SIZE];
        }
        return found;
    }

    /**
     * A slice of the text that holds all its triggers, and is empty if it has none.
     *
     * <p>Each lookup waits for the one before it, so four independent walks take little longer than one.
     */
    TextValue suspectPart(TextValue text) {
        byte[] bytes = text.array();
        int start = text.start();
        if (text.length() < 4 * LONGEST) {
            return in(bytes, start, text.end()) == 0 ? TextValue.EMPTY : text;
        }
        int quarter = (text.length() - LONGEST + 3) / 4;
        int lastShift = text.length() - quarter - LONGEST;
        int first = 0;
        int second = 0;
        int third = 0;
        int fourth = 0;
        int from = text.length();
        int to = 0;
        for (int i = 0; i < quarter + LONGEST; i++) {
            first = next(first, bytes[start + i]);
            second = next(second, bytes[start + quarter + i]);
            third = next(third, bytes[start + 2 * quarter + i]);
            fourth = next(fourth, bytes[start + lastShift + i]);
            if (((first | second | third | fourth) & ENDS) != 0) {
                int lowest = ends(first) ? 0 : ends(second) ? quarter : ends(third) ? 2 * quarter : lastShift;
                int highest = ends(fourth) ? lastShift : ends(third) ? 2 * quarter : ends(second) ? quarter : 0;
                from = Math.min(from, lowest + i + 1 - LONGEST);
                to = Math.max(to, highest + i + 1);
            }
        }
        return to == 0 ? TextValue.EMPTY : text.slice(characterStart(text, Math.max(0, from)), characterEnd(text, to));
    }

    private static int characterStart(TextValue text, int position) {
        return (text.byteAt(position) & 0xC0) == 0x80 ? characterStart(text, position - 1) : position;
    }

    private static int characterEnd(TextValue text, int position) {
        return position < text.length() && (text.byteAt(position) & 0xC0) == 0x80
                ? characterEnd(text, position + 1)
                : position;
    }

    private static boolean ends(int state) {
        return (state & ENDS) != 0;
    }

    private int next(int state, byte next) {
        return transitions[state + (next & (ASCII - 1))];
    }
}
