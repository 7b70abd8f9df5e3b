package io.weir.topology;

import io.weir.config.model.Source;
import io.weir.topology.flow.Deployment;
import io.weir.topology.flow.SegmentProcessor;
import io.weir.topology.plan.Outlet;
import io.weir.topology.plan.Plan;
import io.weir.topology.plan.Segment;
import io.weir.topology.plan.StoredStep;
import io.weir.topology.state.KafkaStore;
import io.weir.topology.table.TableStore;
import io.weir.topology.write.Delivery;
import io.weir.topology.write.TemplatedTopics;
import io.weir.topology.write.TimestampClamp;
import io.weir.topology.write.TopicLimits;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Branched;
import org.apache.kafka.streams.kstream.BranchedKStream;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the topology: for each segment, one processor node, and a {@code split()} with a branch for each outlet.
 *
 * <p>A branch stops at the first match, while an event takes every route that it matches. So the processor evaluates
 * the routes once and emits a record for each sink that wants it, marked with its outlet.
 */
public final class TopologyCompiler {
    private final Plan plan;
    private final Deployment deployment;
    private final TemplatedTopics templated;
    private final StreamsBuilder builder = new StreamsBuilder();

    private TopologyCompiler(Plan plan, Deployment deployment) {
        this.plan = plan;
        this.deployment = deployment;
        this.templated = new TemplatedTopics(plan.application());
    }

    public static Topology compile(Plan plan, Deployment deployment) {
        return new TopologyCompiler(plan, deployment).build();
    }

    private Topology build() {
        plan.stores().forEach(step -> builder.addStateStore(KafkaStore.builder(step, deployment.simulated())));
        add(plan.segments().get(0), source(), () -> SegmentProcessor.ofSource(plan, deployment, templated));
        TableStore.addAll(builder, plan.application(), deployment.meters(), deployment.simulated());
        return builder.build();
    }

    private KStream<byte[], byte[]> source() {
        Source source = plan.application().source();
        boolean latest = source.start() == Source.Start.LATEST;
        Consumed<byte[], byte[]> consumed =
                consumed(Segment.SOURCE, latest ? AutoOffsetReset.latest() : AutoOffsetReset.earliest());
        if (source.pattern().isEmpty() && !latest) {
            // One node can read both, which spares every record the way through a merge.
            return builder.stream(
                    Stream.concat(source.topics().stream(), Stream.of(plan.replayTopic()))
                            .toList(),
                    consumed);
        }
        KStream<byte[], byte[]> live = source.pattern().isPresent()
                ? builder.stream(source.pattern().get(), consumed)
                : builder.stream(source.topics(), consumed);
        return live.merge(
                builder.stream(plan.replayTopic(), consumed("source-replay", AutoOffsetReset.earliest())),
                Named.as("source-merge"));
    }

    private Consumed<byte[], byte[]> consumed(String name, AutoOffsetReset start) {
        InstantSource clock = plan.application().root().syntax().clock();
        // A negative timestamp would kill the thread, and changelogs inherit one that brokers refuse as too far ahead.
        TimestampClamp clamp = new TimestampClamp(TopicLimits.ofSize(plan.maxRecordBytes()), clock);
        return Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withName(name)
                .withTimestampExtractor((record, partitionTime) -> clamp.apply(record.timestamp()))
                .withOffsetResetPolicy(start);
    }

    private <V> void add(
            Segment segment, KStream<byte[], V> input, ProcessorSupplier<byte[], V, byte[], Delivery> processor) {
        String[] stores = segment.stores().stream().map(StoredStep::storeName).toArray(String[]::new);
        BranchedKStream<byte[], Delivery> split = input.process(processor, Named.as(segment.name() + "-steps"), stores)
                .split(Named.as(segment.name() + "-to-"));
        List<Outlet> outlets = segment.outlets();
        // Branches are tried in turn, so the DLQs, which are listed first and used least, are added last.
        for (int index = outlets.size() - 1; index >= 0; index--) {
            int wanted = index;
            Outlet outlet = outlets.get(index);
            String name = index + "-" + outlet.kind().name().toLowerCase(Locale.ROOT);
            split.branch(
                    (key, delivery) -> delivery.outlet() == wanted,
                    Branched.withConsumer(branch -> connect(branch, outlet, segment.name() + "-" + name), name));
        }
        split.noDefaultBranch();
    }

    @SuppressWarnings("removal") // The deprecated overload is still the partitioner's only abstract method.
    private void connect(KStream<byte[], Delivery> branch, Outlet outlet, String name) {
        if (outlet.kind() == Outlet.Kind.HOP) {
            Segment next = plan.segments().stream()
                    .filter(segment -> segment.entrance().map(Outlet::hop).equals(Optional.of(outlet)))
                    .findFirst()
                    .orElseThrow();
            Repartitioned<byte[], Delivery> hop = Repartitioned.with(Serdes.ByteArray(), Delivery.SERDE)
                    .withName(next.name())
                    .withNumberOfPartitions(deployment.partitionsOf(next.name()));
            add(next, branch.repartition(hop), () -> SegmentProcessor.afterHop(plan, next, deployment, templated));
            return;
        }
        Produced<byte[], Delivery> produced = Produced.with(Serdes.ByteArray(), Delivery.SERDE)
                .withStreamPartitioner(TopologyCompiler::partition)
                .withName(name);
        if (outlet.topic().isPresent()) {
            branch.to(deployment.topics().physicalName(outlet.topic().get()), produced);
        } else {
            branch.to((key, delivery, context) -> delivery.topic(), produced);
        }
    }

    /** Keyless records would scatter, and lose their order. Keyed ones go where any other producer would put them. */
    private static Optional<Set<Integer>> partition(
            String topic, byte @Nullable [] key, Delivery delivery, int partitions) {
        return key == null ? Optional.of(Set.of(delivery.sourcePartition() % partitions)) : Optional.empty();
    }
}
