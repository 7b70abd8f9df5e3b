package io.weir.connectors.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.config.connector.Compression;
import io.weir.event.codec.TextDecoding;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Gets from the bytes of a file or an object to UTF-8 without a byte-order mark. */
public final class TextStreams {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final byte[] GZIP_MARK = {0x1F, (byte) 0x8B};
    private static final byte[] UTF_8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private TextStreams() {}

    public static InputStream open(InputStream raw, Compression compression, String name) throws IOException {
        PushbackInputStream input = new PushbackInputStream(raw, GZIP_MARK.length);
        byte[] start = peek(input, GZIP_MARK.length);
        boolean marked = isGzip(start);
        if (marked && compression == Compression.NONE) {
            throw new CorruptInput("it is gzip, but compression is none");
        }
        if (!marked && start.length > 0 && expectsGzip(compression, name)) {
            throw new CorruptInput("it is not gzip");
        }
        return asUtf8(new PushbackInputStream(marked ? gunzip(input) : input, UTF_8_MARK.length));
    }

    /** Whether a file that starts so is plain UTF-8, so that reading can resume at any line's offset. */
    public static boolean isPlain(byte[] start, Compression compression, String name) {
        return !isGzip(start)
                && !expectsGzip(compression, name)
                && TextDecoding.encodingByMark(start, UTF_8).equals(UTF_8);
    }

    public static boolean isGzip(byte[] start) {
        return Arrays.equals(Arrays.copyOf(start, GZIP_MARK.length), GZIP_MARK);
    }

    private static boolean expectsGzip(Compression compression, String name) {
        return compression == Compression.GZIP || (compression == Compression.AUTOMATIC && name.endsWith(".gz"));
    }

    /** Java looks for a further gzip member only if bytes are available at once, which over a network is chance. */
    public static InputStream gunzip(InputStream input) throws IOException {
        return new GZIPInputStream(
                new FilterInputStream(input) {
                    @Override
                    public int available() {
                        return 1;
                    }
                },
                BUFFER_BYTES);
    }

    private static byte[] peek(PushbackInputStream input, int length) throws IOException {
        byte[] start = input.readNBytes(length);
        input.unread(start);
        return start;
    }

    private static InputStream asUtf8(PushbackInputStream input) throws IOException {
        byte[] start = peek(input, 2);
        Charset encoding = TextDecoding.encodingByMark(start, UTF_8);
        if (!encoding.equals(UTF_8)) {
            return new Transcoded(new InputStreamReader(input, encoding.newDecoder()));
        }
        if (start.length > 0
                && start[0] == UTF_8_MARK[0]
                && Arrays.equals(peek(input, UTF_8_MARK.length), UTF_8_MARK)) {
            input.skipNBytes(UTF_8_MARK.length);
        }
        return input;
    }

    /** UTF-16 cannot be cut into lines byte by byte, so it is converted first. */
    private static final class Transcoded extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[BUFFER_BYTES];
        private ByteArrayInputStream converted = new ByteArrayInputStream(new byte[0]);

        Transcoded(Reader reader) {
            this.reader = reader;
        }

        private InputStream filled() throws IOException {
            int count = converted.available() > 0 ? -1 : reader.read(chars, 0, chars.length - 1);
            if (count > 0) {
                count += Character.isHighSurrogate(chars[count - 1]) ? reader.read(chars, count, 1) : 0;
                converted = new ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
            }
            return converted;
        }

        @Override
        public int read() throws IOException {
            return filled().read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return filled().read(target, offset, length);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
