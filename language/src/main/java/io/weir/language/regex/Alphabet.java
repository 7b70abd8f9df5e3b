package io.weir.language.regex;

import io.weir.event.value.TextValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Gives every character a one-byte symbol, so that one matcher serves all text.
 *
 * <p>ASCII stands for itself, and ASCII text is matched in place. Other characters that the pattern cannot tell apart
 * share a symbol: one for each combination of the pattern's sets, doubled for word and other characters.
 */
final class Alphabet {
    static final int SIZE = 256;
    private static final int ASCII = 128;
    private static final int MAX_KINDS = (SIZE - ASCII) / 2;

    final boolean[] isWord = new boolean[SIZE];
    final boolean[] isLineBreak;

    /** The ranges between the bounds of the sets, and the kind of each. */
    private final int[] rangeStarts;

    private final int[] rangeKinds;

    /** One character of each kind. */
    private final List<Integer> examples = new ArrayList<>();

    /** Text as symbols, with the byte position of each and of the end. */
    record Translation(byte[] symbols, int[] positions) {}

    Alphabet(Set<CodePoints> sets) {
        TreeSet<Integer> bounds = new TreeSet<>(CodePoints.LINE_BREAKS.bounds());
        bounds.add(ASCII);
        sets.forEach(set -> bounds.addAll(set.bounds()));
        rangeStarts = bounds.tailSet(ASCII).stream().mapToInt(Integer::intValue).toArray();
        List<CodePoints> telling =
                Stream.concat(sets.stream(), Stream.of(CodePoints.LINE_BREAKS)).toList();
        Map<BitSet, Integer> kinds = new HashMap<>();
        rangeKinds = new int[rangeStarts.length];
        for (int range = 0; range < rangeStarts.length; range++) {
            int example = rangeStarts[range];
            BitSet members = new BitSet();
            for (int set = 0; set < telling.size(); set++) {
                members.set(set, telling.get(set).contains(example));
            }
            rangeKinds[range] = kinds.computeIfAbsent(members, first -> {
                examples.add(example);
                return examples.size() - 1;
            });
        }
        if (examples.size() > MAX_KINDS) {
            throw new Term.NotCovered();
        }
        for (int symbol = 0; symbol < SIZE; symbol++) {
            isWord[symbol] = symbol < ASCII ? symbol == '_' || Character.isLetterOrDigit(symbol) : symbol % 2 == 1;
        }
        isLineBreak = table(symbolsOf(CodePoints.LINE_BREAKS));
    }

    BitSet symbolsOf(CodePoints set) {
        BitSet symbols = new BitSet();
        for (int symbol = 0; symbol < ASCII + 2 * examples.size(); symbol++) {
            symbols.set(symbol, set.contains(symbol < ASCII ? symbol : examples.get((symbol - ASCII) / 2)));
        }
        return symbols;
    }

    /** A lookup table with one more entry, at {@link #SIZE}, for the end of the text. */
    static boolean[] table(BitSet symbols) {
        boolean[] table = new boolean[SIZE + 1];
        for (int symbol = symbols.nextSetBit(0); symbol >= 0; symbol = symbols.nextSetBit(symbol + 1)) {
            table[symbol] = true;
        }
        return table;
    }

    Translation translate(TextValue text) {
        String string = text.string();
        byte[] symbols = new byte[string.codePointCount(0, string.length())];
        int[] positions = new int[symbols.length + 1];
        boolean afterLetter = false;
        for (int i = 0, index = 0; i < symbols.length; i++) {
            int next = string.codePointAt(index);
            index += Character.charCount(next);
            // As in Java 17, an accent belongs to the letter before it.
            afterLetter = Character.isLetterOrDigit(next)
                    || (afterLetter && Character.getType(next) == Character.NON_SPACING_MARK);
            int found = next < ASCII ? 0 : Arrays.binarySearch(rangeStarts, next);
            int range = found >= 0 ? found : -found - 2;
            symbols[i] = (byte) (next < ASCII ? next : ASCII + 2 * rangeKinds[range] + (afterLetter ? 1 : 0));
            positions[i + 1] = positions[i] + (next < 0x80 ? 1 : next < 0x800 ? 2 : next < 0x10000 ? 3 : 4);
        }
        return new Translation(symbols, positions);
    }
}
