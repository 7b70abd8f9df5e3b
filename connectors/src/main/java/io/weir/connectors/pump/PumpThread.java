package io.weir.connectors.pump;

import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one turn of work, with back-off after a failure. */
public final class PumpThread implements SourcePump {
    private static final Logger LOG = LoggerFactory.getLogger(PumpThread.class);
    /** A read from a socket or a terminal ignores interrupts. What such a thread has not confirmed is read again. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** One turn. */
    public interface Turn {
        /** Gives false when there is nothing left to do. */
        boolean run() throws IOException, InterruptedException;
    }

    private final Thread thread;
    private volatile boolean stopping;

    public PumpThread(String name, Turn turn) {
        thread = new Thread(() -> repeat(name, turn), name);
        thread.setDaemon(true);
        thread.start();
    }

    private void repeat(String name, Turn turn) {
        Backoff backoff = new Backoff();
        try {
            while (!stopping && attempt(name, turn, backoff)) {
                LOG.trace("{} goes on", name);
            }
        } catch (InterruptedException e) {
            LOG.debug("{} was stopped", name);
        }
    }

    private boolean attempt(String name, Turn turn, Backoff backoff) throws InterruptedException {
        try {
            boolean more = turn.run();
            backoff.reset();
            return more;
        } catch (IOException | RuntimeException e) {
            if (stopping) {
                return false;
            }
            Duration pause = backoff.next();
            if (backoff.isWorthLogging()) {
                LOG.warn(
                        "{} failed, and tries again: {}",
                        name,
                        e instanceof IOException ? e.toString() : ConnectorFailure.describe(e),
                        e);
            }
            Thread.sleep(pause.toMillis());
            return true;
        }
    }

    public void requestStop() {
        stopping = true;
        thread.interrupt();
    }

    /** Gives the thread time to end by itself. */
    void awaitEnd(Duration patience) {
        try {
            thread.join(Math.max(1, patience.toMillis()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        requestStop();
        awaitEnd(GRACE);
    }
}
