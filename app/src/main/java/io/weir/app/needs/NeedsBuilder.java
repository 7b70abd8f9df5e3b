package io.weir.app.needs;

import static io.weir.app.cluster.Cluster.COMPACTED;
import static io.weir.app.needs.Needs.Role.OPERATE;
import static io.weir.app.needs.Needs.Role.RUN;
import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;

import io.weir.app.cluster.TopicCreation;
import io.weir.app.dlq.Ledger;
import io.weir.app.dlq.Replayer;
import io.weir.app.shape.ShapeGuard;
import io.weir.config.model.Application;
import io.weir.config.model.ConnectorSink;
import io.weir.config.model.DeadLetterCopy;
import io.weir.config.model.Pipeline;
import io.weir.config.model.Sink;
import io.weir.topology.plan.Hop;
import io.weir.topology.plan.Plan;
import io.weir.topology.plan.StoredStep;
import io.weir.topology.state.KafkaStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourceType;

/** Lists what each part of an application needs. A name that ends in {@code *} stands for all that start so. */
final class NeedsBuilder {

    private static final Pattern LITERAL_START = Pattern.compile("[\\w.-]*");

    private record Resource(Needs.Role role, ResourceType type, String name) {}

    private final TopicCreation.Scope creation;
    private final Needs.Maker ownMaker;
    private final Map<String, Needs.Topic> topics = new LinkedHashMap<>();
    private final Map<Resource, Set<AclOperation>> operations = new LinkedHashMap<>();

    NeedsBuilder(TopicCreation.Scope creation) {
        this.creation = creation;
        this.ownMaker = creation == TopicCreation.Scope.NONE ? Needs.Maker.YOU : Needs.Maker.WEIR;
    }

    void add(Plan plan, Optional<Integer> width) {
        Application application = plan.application();
        addInputs(application, width);
        addOutputs(plan, width);
        addOwn(plan, width);
        addEdges(plan, width);
        allow(RUN, ResourceType.GROUP, application.id(), READ);
        allow(OPERATE, ResourceType.GROUP, application.id(), READ);
        if (application.guarantee() == Application.Guarantee.EXACTLY_ONCE) {
            allow(RUN, ResourceType.TRANSACTIONAL_ID, application.id() + "-*", WRITE);
        }
        allow(OPERATE, ResourceType.TRANSACTIONAL_ID, Replayer.transactionalId(application.id()), WRITE);
    }

    private void addInputs(Application application, Optional<Integer> width) {
        Needs.Maker maker = creation == TopicCreation.Scope.ALL ? Needs.Maker.WEIR : Needs.Maker.OTHERS;
        application.source().topics().forEach(name -> topic(name, "source", maker, width, Map.of(), READ));
        application
                .source()
                .patternPrefix()
                .ifPresent(prefix -> topic(prefix + "*", "source", Needs.Maker.OTHERS, width, Map.of(), READ));
        application
                .tables()
                .forEach((name, uses) -> topic(
                        name,
                        "table",
                        uses.get(0).options().table().isPresent() ? Needs.Maker.OTHERS : maker,
                        Optional.of(1),
                        COMPACTED,
                        READ));
    }

    private void addOutputs(Plan plan, Optional<Integer> width) {
        Application application = plan.application();
        application
                .sinkTopics()
                .forEach(name -> topic(name, "sink", ownMaker, width, Map.of(), WRITE, DESCRIBE_CONFIGS));
        for (Pipeline pipeline : application.pipelines()) {
            for (Sink sink : pipeline.sinks()) {
                if (sink.target() instanceof Sink.Topic templated
                        && sink.fixedTopic().isEmpty()) {
                    String prefix = LITERAL_START
                            .matcher(templated.topic().toString())
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group();
                    Needs.Maker maker = creation == TopicCreation.Scope.ALL ? Needs.Maker.WEIR : Needs.Maker.YOU;
                    topic(prefix + "*", "sink", maker, width, Map.of(), WRITE, DESCRIBE_CONFIGS);
                }
            }
        }
        application
                .deadLetterTopics()
                .forEach(name -> topic(name, "dlq", ownMaker, width, roomy(plan, Map.of()), WRITE, DESCRIBE_CONFIGS));
    }

    private void addOwn(Plan plan, Optional<Integer> width) {
        String id = plan.application().id();
        for (Hop hop : plan.hops()) {
            // Kafka Streams deletes a hop's records once they are processed, so time must not.
            topic(
                    hop.topic(id),
                    "hop",
                    ownMaker,
                    width,
                    roomy(plan, Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1")),
                    READ,
                    WRITE,
                    DELETE);
        }
        for (StoredStep store : plan.stores()) {
            String name = store.changelogTopic(id);
            Map<String, String> configs = roomy(plan, KafkaStore.CHANGELOG_CONFIGS);
            configs.putAll(COMPACTED);
            // Deleting is for --reset-state.
            topic(name, "state", ownMaker, width, configs, READ, WRITE, DELETE);
            allow(OPERATE, ResourceType.TOPIC, name, CREATE, DELETE, DESCRIBE_CONFIGS);
        }
        topic(plan.replayTopic(), "replay", ownMaker, width, roomy(plan, Map.of()), READ);
        allow(OPERATE, ResourceType.TOPIC, plan.replayTopic(), WRITE);
        if (ownMaker == Needs.Maker.WEIR && !plan.segments().get(0).stores().isEmpty()) {
            allow(RUN, ResourceType.TOPIC, plan.replayTopic(), AclOperation.ALTER);
        }
        topic(ShapeGuard.topicOf(id), "shape", ownMaker, Optional.of(1), COMPACTED, READ, WRITE);
        allow(OPERATE, ResourceType.TOPIC, ShapeGuard.topicOf(id), WRITE);
        String ledger = Ledger.topicOf(id);
        topics.put(ledger, new Needs.Topic(ledger, "ledger", ownMaker, Optional.of(1), COMPACTED));
        allow(OPERATE, ResourceType.TOPIC, ledger, READ, WRITE);
        if (ownMaker == Needs.Maker.WEIR) {
            allow(OPERATE, ResourceType.TOPIC, ledger, CREATE);
        }
    }

    private void addEdges(Plan plan, Optional<Integer> width) {
        Application application = plan.application();
        if (application.source().connector().isPresent()) {
            topic(
                    application.source().topics().get(0),
                    "buffer",
                    ownMaker,
                    width,
                    roomy(plan, Map.of()),
                    READ,
                    WRITE,
                    DESCRIBE_CONFIGS);
        }
        for (ConnectorSink sink : application.connectorSinks()) {
            topic(sink.topic(), "buffer", ownMaker, width, roomy(plan, Map.of()), READ, WRITE, DESCRIBE_CONFIGS);
            allow(RUN, ResourceType.GROUP, sink.topic(), READ);
            allow(OPERATE, ResourceType.GROUP, sink.topic(), READ);
        }
        for (DeadLetterCopy copy : DeadLetterCopy.allOf(application)) {
            allow(RUN, ResourceType.TOPIC, copy.pipeline().deadLetterTopic(), READ);
            allow(RUN, ResourceType.GROUP, copy.group(), READ);
        }
    }

    private static Map<String, String> roomy(Plan plan, Map<String, String> others) {
        Map<String, String> configs = new TreeMap<>(others);
        configs.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(plan.maxRecordBytes()));
        return configs;
    }

    private void topic(
            String name,
            String purpose,
            Needs.Maker maker,
            Optional<Integer> partitions,
            Map<String, String> configs,
            AclOperation... toRun) {
        // Where one pipeline reads what another writes, the writer says how the topic is made.
        topics.merge(
                name,
                new Needs.Topic(name, purpose, maker, partitions, configs),
                (known, added) -> known.purpose().equals("source") ? added : known);
        allow(RUN, ResourceType.TOPIC, name, toRun);
        if (maker == Needs.Maker.WEIR) {
            allow(RUN, ResourceType.TOPIC, name, CREATE);
        }
        allow(OPERATE, ResourceType.TOPIC, name, READ);
    }

    private void allow(Needs.Role role, ResourceType type, String name, AclOperation... allowed) {
        operations
                .computeIfAbsent(new Resource(role, type, name), first -> EnumSet.noneOf(AclOperation.class))
                .addAll(List.of(allowed));
    }

    Needs build() {
        List<Needs.Acl> acls = new ArrayList<>();
        operations.forEach((resource, allowed) -> {
            String name = resource.name();
            boolean prefixed = name.endsWith("*") && name.length() > 1;
            acls.add(new Needs.Acl(
                    resource.role(),
                    resource.type(),
                    prefixed ? name.substring(0, name.length() - 1) : name,
                    prefixed ? PatternType.PREFIXED : PatternType.LITERAL,
                    allowed));
        });
        acls.sort(Comparator.comparing(Needs.Acl::role).thenComparing(Needs.Acl::type));
        return new Needs(List.copyOf(topics.values()), acls);
    }
}
