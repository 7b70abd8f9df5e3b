package io.weir.topology;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Looks a topic's partitions up once between flushes, and so once for each commit. For a sink with a partitioner, Kafka
 * Streams asks with every record, and each answer reads the clock and takes the metadata's lock.
 */
class PartitionCachingProducer extends KafkaProducer<byte[], byte[]> {
    private final Map<String, List<PartitionInfo>> partitions = new ConcurrentHashMap<>();

    PartitionCachingProducer(Map<String, Object> settings) {
        super(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public List<PartitionInfo> partitionsFor(String topic) {
        List<PartitionInfo> known = partitions.get(topic);
        if (known == null) {
            known = super.partitionsFor(topic);
            partitions.put(topic, known);
        }
        return known;
    }

    @Override
    public void flush() {
        partitions.clear();
        super.flush();
    }
}
