package io.weir.config.connector;

import io.weir.config.file.ConnectorSinkOptions;
import io.weir.config.file.SinkOptions;
import io.weir.config.option.Embedded;
import io.weir.config.option.Option;

/** A sink that sends requests to a server at a URL. */
public interface RequestSink extends SinkOptions.Connector {
    /** What they all take. */
    record Delivery(
            @Embedded TrustOptions trust,
            @Embedded Retries retries,

            @Option(doc = "Requests that each instance has under way at once.", defaultValue = "1", min = 1, max = 64)
            int workers,

            @Embedded ConnectorSinkOptions shared) {}

    Delivery delivery();

    default TrustOptions trust() {
        return delivery().trust();
    }

    default Retries retries() {
        return delivery().retries();
    }

    default int workers() {
        return delivery().workers();
    }

    @Override
    default ConnectorSinkOptions shared() {
        return delivery().shared();
    }
}
