package io.weir.topology.write;

import java.time.InstantSource;

/** Applies {@link TopicLimits#clamp} to a stream of records, and seldom reads the clock for it. */
public final class TimestampClamp {
    private final TopicLimits limits;
    private final InstantSource clock;
    private volatile long lastRead;

    public TimestampClamp(TopicLimits limits, InstantSource clock) {
        this.limits = limits;
        this.clock = clock;
        this.lastRead = clock.millis();
    }

    /** Unless the topic refuses old records, what it would have taken earlier it takes now. */
    public long apply(long timestamp) {
        if (limits.maxAge() == Long.MAX_VALUE && limits.accepts(timestamp, lastRead)) {
            return timestamp;
        }
        long now = clock.millis();
        lastRead = now;
        return limits.clamp(timestamp, now);
    }
}
