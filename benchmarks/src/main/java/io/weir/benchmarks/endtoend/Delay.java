package io.weir.benchmarks.endtoend;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;

/** The time from sending a record to reading its result, committed, under a steady load. */
record Delay(double eventsPerSecond, long medianMillis, long p99Millis) {
    /** Small batches take other paths in the sender, the broker and the reader. Compiling those fills two cores. */
    private static final Duration WARM_UP = Duration.ofSeconds(30);

    private static final Duration MEASURED = Duration.ofSeconds(30);

    static Delay measure(Testbed testbed, Instance instance, double eventsPerSecond) {
        List<TopicPartition> output = Testbed.partitions(List.of(instance.prefix + ".out"));
        LongStream.Builder delays = LongStream.builder();
        try (Consumer<byte[], byte[]> reader = testbed.reader()) {
            reader.assign(output);
            reader.seekToEnd(output);
            output.forEach(reader::position);
            long measuredFrom = System.currentTimeMillis() + WARM_UP.toMillis();
            CompletableFuture<?> sending = CompletableFuture.runAsync(() -> send(testbed, instance, eventsPerSecond));
            ConsumerRecords<byte[], byte[]> records;
            do {
                records = reader.poll(Duration.ofSeconds(3));
                long now = System.currentTimeMillis();
                for (ConsumerRecord<byte[], byte[]> record : records) {
                    // The sender's timestamp passes through the pipeline.
                    if (record.timestamp() >= measuredFrom) {
                        delays.add(now - record.timestamp());
                    }
                }
            } while (!sending.isDone()
                    || records.count() > 0
                    || !records.nextOffsets().isEmpty());
            sending.join();
        }
        long[] sorted = delays.build().sorted().toArray();
        return new Delay(eventsPerSecond, sorted[sorted.length / 2], sorted[(int) (sorted.length * 0.99)]);
    }

    private static void send(Testbed testbed, Instance instance, double eventsPerSecond) {
        long total = (long) (eventsPerSecond * WARM_UP.plus(MEASURED).toSeconds());
        try (Producer<byte[], byte[]> producer = testbed.producer(Map.of("linger.ms", 5))) {
            long start = System.nanoTime();
            for (long sent = 0; sent < total; sent++) {
                while (sent > (System.nanoTime() - start) / 1e9 * eventsPerSecond) {
                    LockSupport.parkNanos(1_000_000);
                }
                producer.send(instance.nextRecord());
            }
        }
    }
}
