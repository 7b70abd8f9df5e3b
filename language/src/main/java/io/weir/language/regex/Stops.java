package io.weir.language.regex;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The few symbols at which a run of a wide set, such as {@code .}, {@code \S} or {@code [^"\\]}, may end. They can be
 * looked for eight at a time: all below a bound, two others, and all beyond ASCII.
 *
 * <p>The bound and the two are the three low bytes of an {@code int}, so that generated code holds them as a constant.
 */
final class Stops {
    static final int TOO_MANY = -1;

    private static final int ASCII = 128;
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Stops() {}

    static int of(BitSet set) {
        int bound = set.previousClearBit(' ') + 1;
        int[] others =
                IntStream.range(bound, ASCII).filter(symbol -> !set.get(symbol)).toArray();
        if (others.length > 2) {
            return TOO_MANY;
        }
        return others.length == 0 ? bound : bound | others[0] << 8 | others[others.length - 1] << 16;
    }

    /** The first position that may hold a stop. Within a word of the end, every position may. */
    static int next(byte[] symbols, int from, int end, int stops) {
        long bound = ONES * (stops & 0xFF);
        long one = ONES * (stops >> 8 & 0xFF);
        long other = ONES * (stops >> 16);
        int position = from;
        for (; position <= end - Long.BYTES; position += Long.BYTES) {
            long word = (long) WORDS.get(symbols, position);
            long marks = (word | (word - bound) | ((word ^ one) - ONES) | ((word ^ other) - ONES)) & HIGH_BITS;
            if (marks != 0) {
                return position + (Long.numberOfTrailingZeros(marks) >>> 3);
            }
        }
        return position;
    }
}
