package io.weir.topology.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampClampTest {
    private static final long HOUR = 3_600_000;

    @ParameterizedTest
    @ValueSource(longs = {Long.MAX_VALUE, 2 * HOUR})
    void givesWhatReadingTheClockEachTimeGives(long maxAge) {
        TopicLimits limits = new TopicLimits(1000, false, maxAge, HOUR);
        AtomicLong now = new AtomicLong();
        TimestampClamp clamp = new TimestampClamp(limits, () -> Instant.ofEpochMilli(now.get()));
        Random random = new Random(1);
        for (int round = 0; round < 10_000; round++) {
            long timestamp = now.addAndGet(random.nextLong(HOUR)) + random.nextLong(-4 * HOUR, 2 * HOUR);
            assertThat(clamp.apply(timestamp)).isEqualTo(limits.clamp(timestamp, now.get()));
        }
    }
}
