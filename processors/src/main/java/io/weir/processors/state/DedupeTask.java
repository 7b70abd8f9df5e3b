package io.weir.processors.state;

import io.weir.config.step.Outcome;
import io.weir.config.step.StatefulStep;
import io.weir.config.step.Store;
import io.weir.event.Event;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;

/** Drops an event whose key was first seen less than a window away. Without a bound on keys, a copy costs no write. */
public final class DedupeTask extends SweptTask {
    private static final Outcome DUPLICATE = new Outcome.Drop("duplicate");
    private static final int UNBOUNDED = Integer.MAX_VALUE;

    private final InstantSource clock;
    private final int maxKeys;
    /** Least recently seen first. Each stored value holds its rank, so a restore brings the order back. */
    private final LinkedHashSet<ByteBuffer> recency = new LinkedHashSet<>();

    private long nextRank;

    public static StatefulStep step(
            GroupKeys keys, StatefulStep.Scope scope, Duration window, Optional<Integer> maxKeys, InstantSource clock) {
        return new StateStep(
                keys,
                scope,
                maxKeys.isPresent() ? StatefulStep.Storage.MEMORY : StatefulStep.Storage.FILTERED_DISK,
                "dedupe",
                window.toMillis(),
                false,
                Optional.empty(),
                context -> new DedupeTask(context.store(), window.toMillis(), maxKeys.orElse(UNBOUNDED), clock));
    }

    private DedupeTask(Store store, long window, int maxKeys, InstantSource clock) {
        super(store, window);
        this.maxKeys = maxKeys;
        this.clock = clock;
        if (maxKeys != UNBOUNDED) {
            store.scan(new byte[0], null, UNBOUNDED).stream()
                    .sorted(Comparator.comparingLong(item -> rank(item.value())))
                    .forEach(item -> {
                        recency.add(ByteBuffer.wrap(item.key()));
                        nextRank = rank(item.value()) + 1;
                    });
        }
    }

    private static long rank(byte[] value) {
        return value.length == StoredValues.HEADER
                ? 0
                : StoredValues.body(value).getLong();
    }

    @Override
    public Outcome apply(Event event, byte[] key) {
        long time = StoredValues.timeOf(event, clock);
        byte[] stored = store.get(key);
        long firstSeen = stored == null ? time : StoredValues.time(stored);
        boolean duplicate = stored != null && Math.abs(time - firstSeen) < window;
        // An event from more than a window earlier passes, but must not make the live entry look old.
        long start = duplicate ? firstSeen : Math.max(firstSeen, time);
        if (maxKeys != UNBOUNDED) {
            touch(key, start);
        } else if (stored == null || start != firstSeen) {
            write(key, StoredValues.create(start, 0).array());
        }
        return duplicate ? DUPLICATE : Outcome.PASS;
    }

    private void touch(byte[] key, long start) {
        write(key, StoredValues.create(start, Long.BYTES).putLong(nextRank++).array());
        recency.remove(ByteBuffer.wrap(key));
        recency.add(ByteBuffer.wrap(key));
        // Two at a time, so that a lowered bound is reached without one huge transaction.
        for (int evicted = 0; evicted < 2 && recency.size() > maxKeys; evicted++) {
            delete(recency.iterator().next().array());
        }
    }

    @Override
    void delete(byte[] key) {
        super.delete(key);
        recency.remove(ByteBuffer.wrap(key));
    }
}
