package io.weir.connectors.pump;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** The pauses between attempts: from 100 ms, doubling to 30 s, and spread so that instances do not come back together. */
final class Backoff {
    private static final long FIRST_MILLIS = 100;
    private static final long MAX_MILLIS = 30_000;

    private int failures;

    Duration next() {
        long ceiling = Math.min(MAX_MILLIS, FIRST_MILLIS << Math.min(failures++, 16));
        return Duration.ofMillis(ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling + 1));
    }

    int failures() {
        return failures;
    }

    /** Whether the last failure is worth a line: the 1st, 2nd, 4th and so on, then about one in ten minutes. */
    boolean isWorthLogging() {
        return Integer.bitCount(failures) == 1 || failures % 32 == 0;
    }

    void reset() {
        failures = 0;
    }
}
