package io.weir.connectors.pump;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Where a sink's items come from, and where those go that it refuses.
 *
 * @param consumers makes a member of the sink's group, which reads committed records and commits nothing by itself
 * @param refusals returns once the DLQ has the items, or throws
 * @param losses hears how many items an attempt has lost, if any
 */
public record SinkFeed(
        String pipeline,
        String sink,
        String topic,
        Supplier<org.apache.kafka.clients.consumer.Consumer<byte[], byte[]>> consumers,
        Function<ConsumerRecord<byte[], byte[]>, Item> reader,
        Consumer<List<Item>> refusals,
        LongConsumer losses) {

    String name() {
        return "the sink " + sink + " of " + pipeline;
    }
}
