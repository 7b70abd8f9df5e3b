package io.weir.event.value;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at a time. Each test sets the high bit of the lowest matching byte, and maybe of higher ones. */
final class Words {
    static final long HIGH_BITS = 0x8080808080808080L;
    private static final long ONES = 0x0101010101010101L;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    static long read(byte[] bytes, int position) {
        return (long) LONGS.get(bytes, position);
    }

    static void write(byte[] bytes, int position, long word) {
        LONGS.set(bytes, position, word);
    }

    /** As {@link #read}, with zeros for what lies past the array's end. */
    static long readPadded(byte[] bytes, int position) {
        return position <= bytes.length - Long.BYTES ? read(bytes, position) : readTail(bytes, position);
    }

    private static long readTail(byte[] bytes, int position) {
        int left = bytes.length - position;
        if (left > 0 && bytes.length >= Long.BYTES) {
            return read(bytes, bytes.length - Long.BYTES) >>> ((Long.BYTES - left) << 3);
        }
        long word = 0;
        for (int i = bytes.length - 1; i >= position; i--) {
            word = word << 8 | (bytes[i] & 0xFF);
        }
        return word;
    }

    /** Reads {@code count} bytes, fewer than eight, into the low end of a word. */
    static long readPart(byte[] bytes, int position, int count) {
        return readPadded(bytes, position) & ((1L << (count << 3)) - 1);
    }

    static long spelling(String text) {
        return readTail(text.getBytes(US_ASCII), 0);
    }

    /** For the short ranges of keys and values, where the JDK's comparison spends its time getting ready. */
    static boolean equal(byte[] left, int leftStart, byte[] right, int rightStart, int length) {
        int done = 0;
        for (; done + Long.BYTES <= length; done += Long.BYTES) {
            if (read(left, leftStart + done) != read(right, rightStart + done)) {
                return false;
            }
        }
        for (; done < length; done++) {
            if (left[leftStart + done] != right[rightStart + done]) {
                return false;
            }
        }
        return true;
    }

    static long equalTo(long word, int value) {
        long difference = word ^ (ONES * value);
        return (difference - ONES) & ~difference & HIGH_BITS;
    }

    /** Quotes, backslashes and control characters: what a JSON string cannot hold as it is. */
    static long needingEscape(long word) {
        return notPlain(word) & ~word;
    }

    /** Those, and all that is not ASCII. Flipping one bit moves the quote down beside the control characters. */
    static long notPlain(long word) {
        return (((word ^ (ONES * 2)) - ONES * 0x21) | ((word ^ (ONES * '\\')) - ONES)) & HIGH_BITS;
    }

    static long notDigit(long word) {
        long distance = word ^ (ONES * '0');
        return (distance | (distance + ONES * (0x80 - 10))) & HIGH_BITS;
    }

    /** The index of the lowest marked byte, or eight. */
    static int firstMarked(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }
}
