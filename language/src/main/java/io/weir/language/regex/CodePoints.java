package io.weir.language.regex;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points. */
final class CodePoints {
    private static final int LIMIT = Character.MAX_CODE_POINT + 1;

    static final CodePoints NONE = new CodePoints(new int[0]);
    static final CodePoints LINE_BREAKS = ofRanges("\n\n\r\r\u0085\u0085\u2028\u2029");

    /** Sorted: each even entry opens a range, and the next is just past its end. */
    private final int[] bounds;

    private CodePoints(int[] bounds) {
        this.bounds = bounds;
    }

    static CodePoints range(int first, int last) {
        return new CodePoints(new int[] {first, last + 1});
    }

    /** Takes pairs of first and last characters. */
    static CodePoints ofRanges(String pairs) {
        CodePoints set = NONE;
        for (int i = 0; i < pairs.length(); i += 2) {
            set = set.union(range(pairs.charAt(i), pairs.charAt(i + 1)));
        }
        return set;
    }

    static CodePoints where(IntPredicate member) {
        IntStream.Builder bounds = IntStream.builder();
        boolean inside = false;
        for (int codePoint = 0; codePoint <= LIMIT; codePoint++) {
            if (inside != (codePoint < LIMIT && member.test(codePoint))) {
                inside = !inside;
                bounds.add(codePoint);
            }
        }
        return new CodePoints(bounds.build().toArray());
    }

    boolean contains(int codePoint) {
        int found = Arrays.binarySearch(bounds, codePoint);
        return found >= 0 ? found % 2 == 0 : (-found - 1) % 2 == 1;
    }

    CodePoints union(CodePoints other) {
        int[] candidates = Arrays.copyOf(bounds, bounds.length + other.bounds.length);
        System.arraycopy(other.bounds, 0, candidates, bounds.length, other.bounds.length);
        Arrays.sort(candidates);
        int count = 0;
        for (int candidate : candidates) {
            if ((contains(candidate) || other.contains(candidate)) != (count % 2 == 1)) {
                candidates[count++] = candidate;
            }
        }
        return new CodePoints(Arrays.copyOf(candidates, count));
    }

    CodePoints complement() {
        TreeSet<Integer> flipped = new TreeSet<>(bounds());
        for (int edge : new int[] {0, LIMIT}) {
            if (!flipped.remove(edge)) {
                flipped.add(edge);
            }
        }
        return new CodePoints(flipped.stream().mapToInt(Integer::intValue).toArray());
    }

    /** With the other case of each ASCII letter, which is all that Java's {@code (?i)} folds. */
    CodePoints ignoringCase() {
        CodePoints set = this;
        for (int upper = 'A'; upper <= 'Z'; upper++) {
            int lower = upper | 0x20;
            if (contains(upper) != contains(lower)) {
                set = set.union(range(upper, upper)).union(range(lower, lower));
            }
        }
        return set;
    }

    /** The only member if that is an ASCII character, else -1. */
    int soleAscii() {
        return bounds.length == 2 && bounds[1] == bounds[0] + 1 && bounds[0] < 0x80 ? bounds[0] : -1;
    }

    List<Integer> bounds() {
        return IntStream.of(bounds).boxed().toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CodePoints set && Arrays.equals(bounds, set.bounds);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bounds);
    }
}
