package io.weir.config.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What was last read from a file that may change. It is read again off the stream threads, so events never wait.
 *
 * <p>The file is polled: change notices miss network volumes, and the link that Kubernetes swaps above a mounted file.
 */
final class WatchedFile<T> implements Supplier<T> {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedFile.class);
    private static final Poller POLLER = new Poller("weir-file-watcher");

    private final Path file;
    private final Function<Path, T> reader;
    private final LongAdder reloads;
    private volatile T current;
    private volatile boolean stale;
    private String readVersion;
    private String seenVersion;

    WatchedFile(Path file, Function<Path, T> reader, LongAdder reloads) {
        this.file = file;
        this.reader = reader;
        this.reloads = reloads;
        this.readVersion = version(file);
        this.seenVersion = readVersion;
        this.current = reader.apply(file);
    }

    /** Polls once a second, for as long as a step holds this. */
    void start() {
        POLLER.follow(this, Duration.ofSeconds(1), WatchedFile::poll);
    }

    /** A file that is still being written may look valid, so a version must be seen twice before it is read. */
    void poll() {
        String previous = seenVersion;
        seenVersion = version(file);
        if (!seenVersion.equals(previous) || seenVersion.equals(readVersion)) {
            return;
        }
        try {
            T read = reader.apply(file);
            if (!version(file).equals(seenVersion)) {
                return;
            }
            current = read;
            stale = false;
            reloads.increment();
            LOG.info("reloaded {}", file);
        } catch (RuntimeException e) {
            stale = true;
            LOG.warn("keeping the last good version: {}", e.getMessage());
        }
        readVersion = seenVersion;
    }

    private static String version(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return file.toRealPath() + " " + attributes.fileKey() + " " + attributes.size() + " "
                    + attributes.lastModifiedTime() + " " + Files.isReadable(file);
        } catch (IOException e) {
            return e.toString();
        }
    }

    /** Whether the file's latest version was refused. */
    boolean isStale() {
        return stale;
    }

    @Override
    public T get() {
        return current;
    }
}
