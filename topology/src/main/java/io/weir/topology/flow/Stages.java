package io.weir.topology.flow;

import io.weir.config.model.Pipeline;
import io.weir.config.model.Shaping;
import io.weir.config.model.Sink;
import io.weir.config.model.StepDefinition;
import io.weir.config.step.Step;
import io.weir.language.expression.Template;
import io.weir.topology.plan.Hop;
import io.weir.topology.plan.Outlet;
import io.weir.topology.plan.Plan;
import io.weir.topology.plan.Segment;
import io.weir.topology.plan.StoredStep;
import io.weir.topology.replay.Place;
import io.weir.topology.state.KafkaStore;
import io.weir.topology.table.TableStore;
import io.weir.topology.write.ConnectorWriter;
import io.weir.topology.write.DeadLetterWriter;
import io.weir.topology.write.Delivery;
import io.weir.topology.write.HopWriter;
import io.weir.topology.write.Output;
import io.weir.topology.write.SinkWriter;
import io.weir.topology.write.TemplatedTopics;
import io.weir.topology.write.TopicLimits;
import io.weir.topology.write.TopicWriter;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Builds one task's stages, following the same way through the pipelines as its segment's plan. */
final class Stages {
    /** What closed groups are kept under when a template names the topic: the broker's default limit. */
    private static final int USUAL_TOPIC_LIMIT = 1 << 20;

    private final Plan plan;
    private final Segment segment;
    private final Deployment deployment;
    private final TemplatedTopics templated;
    private final ProcessorContext<byte[], Delivery> context;
    private final Output output;
    private final Map<String, PipelineScope> scopes = new HashMap<>();
    private final Deque<StatefulStage> stateful = new ArrayDeque<>();
    private final Map<Place, Stage> places = new HashMap<>();
    private final Map<Hop, HopStage> hops = new IdentityHashMap<>();

    Stages(
            Plan plan,
            Segment segment,
            Deployment deployment,
            TemplatedTopics templated,
            ProcessorContext<byte[], Delivery> context) {
        this.plan = plan;
        this.segment = segment;
        this.deployment = deployment;
        this.templated = templated;
        this.context = context;
        TableStore.openAll(plan.application(), context);
        this.output = new Output(
                context,
                segment.outlets(),
                deployment.topics(),
                plan.application().root().syntax().clock());
    }

    PipelineScope scope(Pipeline pipeline) {
        return scopes.computeIfAbsent(
                pipeline.name(),
                name -> new PipelineScope(
                        pipeline, deployment, new DeadLetterWriter(output, plan.application(), pipeline)));
    }

    /** The stateful stages built so far, each before those that it feeds. */
    Collection<StatefulStage> stateful() {
        return stateful;
    }

    /** Takes replays to the stages that have been built. What cannot be placed goes to the given pipeline's DLQ. */
    ReplayEntrance replays(Pipeline first) {
        return new ReplayEntrance(plan.application(), scope(first), places, hops, deployment.meters());
    }

    private <S extends Stage> S at(Place place, S stage) {
        places.put(place, stage);
        return stage;
    }

    /** The stage for a pipeline's steps from an index on, with all that follows it in this segment. */
    Stage from(Pipeline pipeline, int start) {
        PipelineScope scope = scope(pipeline);
        List<StepDefinition> rest =
                pipeline.steps().subList(start, pipeline.steps().size());
        List<StepDefinition> stateless = rest.stream()
                .takeWhile(step -> step.operation() instanceof Step)
                .toList();
        if (!stateless.isEmpty()) {
            StatelessStage stage = new StatelessStage(scope, stateless, from(pipeline, start + stateless.size()));
            for (int index = 0; index < stateless.size(); index++) {
                at(Place.step(pipeline.name(), stateless.get(index).id()), stage.from(index));
            }
            return stage;
        }
        if (rest.isEmpty()) {
            return at(Place.step(pipeline.name(), Place.ROUTE), new RouteStage(scope, sink -> sink(scope, sink)));
        }
        for (Hop hop : segment.hops()) {
            if (hop.pipeline().name().equals(pipeline.name()) && hop.start() == start) {
                OptionalInt sender = segment.entrance().isPresent()
                        ? OptionalInt.of(context.taskId().partition())
                        : OptionalInt.empty();
                HopWriter writer = new HopWriter(output, hop, plan.maxRecordBytes(), scope.json, sender);
                return hops.computeIfAbsent(hop, first -> new HopStage(scope, hop, writer, output));
            }
        }
        return stateful(pipeline, rest.get(0), from(pipeline, start + 1));
    }

    StatefulStage stateful(Pipeline pipeline, StepDefinition step, Stage next) {
        PipelineScope scope = scope(pipeline);
        Optional<Stage> overflow = step.overflowTopic()
                .map(topic -> topic(
                        scope,
                        Outlet.overflow(pipeline, step),
                        new Sink.Topic(
                                Template.parse(topic, pipeline.syntax()), Optional.empty(), Map.of(), Shaping.NONE)));
        StatefulStage.Placement placement = new StatefulStage.Placement(
                KafkaStore.open(new StoredStep(pipeline, step), context),
                context.taskId().partition(),
                deployment.partitionsOf(segment.name()),
                smallestSink(pipeline),
                overflow);
        StatefulStage stage = new StatefulStage(scope, step, placement, segment.name(), deployment, next);
        stateful.addFirst(stage);
        return at(Place.step(pipeline.name(), step.id()), stage);
    }

    private int smallestSink(Pipeline pipeline) {
        int smallest = pipeline.syntax().limits().eventSize();
        for (Sink sink : pipeline.sinks()) {
            int room = sink.target() instanceof Sink.Chain chain
                    ? smallestSink(plan.application().pipeline(chain.pipeline()))
                    : sink.fixedTopic()
                            .map(deployment.topics()::limits)
                            .orElse(TopicLimits.ofSize(USUAL_TOPIC_LIMIT))
                            .room();
            smallest = Math.min(smallest, room);
        }
        return smallest;
    }

    private Stage sink(PipelineScope scope, Sink sink) {
        if (sink.target() instanceof Sink.Chain chain) {
            Pipeline chained = plan.application().pipeline(chain.pipeline());
            return new ChainStage(scope(chained), from(chained, 0));
        }
        Outlet outlet = Outlet.sink(plan.application(), scope.pipeline, sink);
        return sink.target() instanceof Sink.Connector connector
                ? write(scope, outlet, new ConnectorWriter(output, outlet, connector, scope.json))
                : topic(scope, outlet, (Sink.Topic) sink.target());
    }

    private Stage topic(PipelineScope scope, Outlet outlet, Sink.Topic options) {
        return write(scope, outlet, new TopicWriter(output, outlet, options, templated, scope.json));
    }

    private Stage write(PipelineScope scope, Outlet outlet, SinkWriter writer) {
        return at(Place.sink(outlet.pipeline(), outlet.name()), new SinkStage(scope, outlet.name(), writer, output));
    }
}
