package io.weir.topology.flow;

import static java.util.Objects.requireNonNull;

import io.weir.topology.plan.Plan;
import io.weir.topology.plan.Segment;
import io.weir.topology.state.TimedTask;
import io.weir.topology.write.Delivery;
import io.weir.topology.write.TemplatedTopics;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** The one processor node of a segment. A node costs about as much as a step, so all its steps run inside this one. */
public final class SegmentProcessor<V> implements Processor<byte[], V, byte[], Delivery> {
    /** How often windows are looked at. Each tick makes the task commit, so an idle application should have few. */
    public static final Duration TICK = Duration.ofSeconds(1);

    private final Function<ProcessorContext<byte[], Delivery>, Stages> newStages;
    private final BiFunction<Stages, ProcessorContext<?, ?>, Consumer<Record<byte[], V>>> newEntrance;
    private @Nullable Consumer<Record<byte[], V>> entrance;
    private List<StatefulStage> stateful = List.of();

    private SegmentProcessor(
            Function<ProcessorContext<byte[], Delivery>, Stages> newStages,
            BiFunction<Stages, ProcessorContext<?, ?>, Consumer<Record<byte[], V>>> newEntrance) {
        this.newStages = newStages;
        this.newEntrance = newEntrance;
    }

    public static SegmentProcessor<byte[]> ofSource(Plan plan, Deployment deployment, TemplatedTopics templated) {
        return new SegmentProcessor<>(
                context -> new Stages(plan, plan.segments().get(0), deployment, templated, context),
                (stages, context) -> new SourceEntrance(plan, stages, context));
    }

    public static SegmentProcessor<Delivery> afterHop(
            Plan plan, Segment segment, Deployment deployment, TemplatedTopics templated) {
        return new SegmentProcessor<>(
                context -> new Stages(plan, segment, deployment, templated, context),
                (stages, context) -> new HopEntrance(segment.entrance().orElseThrow(), stages, context));
    }

    @Override
    public void init(ProcessorContext<byte[], Delivery> context) {
        Stages stages = newStages.apply(context);
        entrance = newEntrance.apply(stages, context);
        stateful = List.copyOf(stages.stateful());
        List<TimedTask> timed = stateful.stream().map(StatefulStage::timed).toList();
        if (!timed.isEmpty()) {
            context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> timed.forEach(TimedTask::tick));
        }
    }

    @Override
    public void process(Record<byte[], V> record) {
        requireNonNull(entrance).accept(record);
    }

    @Override
    public void close() {
        stateful.forEach(StatefulStage::close);
        stateful = List.of();
    }
}
