package io.weir.connectors.pump;

import java.util.List;

/** The system behind a sink. {@link SinkPump} does the batching, retrying and committing. */
public interface Destination extends AutoCloseable {
    Batching batching();

    /**
     * Makes one attempt, and marks each item that it settles as {@link Item#delivered}, {@link Item#refused} or
     * {@link Item#lost}. The rest come again, in order, after a pause. Each worker calls this from its own thread.
     *
     * @throws ConnectorFailure to say why items are left
     */
    void deliver(List<Item> items);

    @Override
    default void close() {}
}
