package io.weir.topology.state;

import io.weir.config.step.Store;

/** A step's store, as long as one task is active on this instance. */
public interface TaskStore extends Store {
    /** Frees what Weir keeps beside the store. Kafka Streams closes the store itself. */
    default void close() {}
}
