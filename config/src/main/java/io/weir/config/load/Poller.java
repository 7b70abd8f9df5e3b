package io.weir.config.load;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One thread that polls things for as long as something else holds them, since steps are never closed. */
final class Poller {
    private final ScheduledExecutorService executor;

    Poller(String threadName) {
        executor = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, threadName);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The action must not hold the subject, or it would be polled for ever. */
    <T> void follow(T subject, Duration pause, Consumer<T> action) {
        schedule(new WeakReference<>(subject), pause, action);
    }

    private <T> void schedule(WeakReference<T> reference, Duration pause, Consumer<T> action) {
        executor.schedule(
                () -> {
                    T subject = reference.get();
                    if (subject != null) {
                        try {
                            action.accept(subject);
                        } finally {
                            schedule(reference, pause, action);
                        }
                    }
                },
                pause.toMillis(),
                TimeUnit.MILLISECONDS);
    }
}
