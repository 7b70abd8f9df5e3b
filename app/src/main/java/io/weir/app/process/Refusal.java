package io.weir.app.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A command cannot go on. The message is one line for the user, which names the cause and what to do. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean usage;

    private Refusal(String message, boolean usage, @Nullable Throwable cause) {
        super(message, cause);
        this.usage = usage;
    }

    /** The command or the configuration is wrong, and trying again will not help. */
    public static Refusal usage(String message) {
        return new Refusal(message, true, null);
    }

    public static Refusal failure(String message) {
        return new Refusal(message, false, null);
    }

    public static Refusal failure(String message, Throwable cause) {
        return new Refusal(message, false, cause);
    }

    public boolean isUsage() {
        return usage;
    }

    public static Throwable innermost(Throwable error) {
        Throwable cause = error;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause;
    }

    /** The innermost message, which is where Kafka and the JDK name the real cause. */
    public static String rootCause(Throwable error) {
        Throwable cause = innermost(error);
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName())
                .lines()
                .findFirst()
                .orElse("");
    }
}
