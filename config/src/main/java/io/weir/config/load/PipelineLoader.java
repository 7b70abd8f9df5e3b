package io.weir.config.load;

import io.weir.config.file.PipelineOptions;
import io.weir.config.file.SinkOptions;
import io.weir.config.file.SourceOptions;
import io.weir.config.model.Definitions;
import io.weir.config.model.Pipeline;
import io.weir.config.model.Sink;
import io.weir.config.model.StepDefinition;
import io.weir.config.model.TopicNames;
import io.weir.config.option.Binder;
import io.weir.config.option.InvalidOption;
import io.weir.config.option.Variant;
import io.weir.config.yaml.Node;
import io.weir.config.yaml.Position;
import io.weir.config.yaml.Problems;
import io.weir.event.value.Json;
import io.weir.language.Names;
import io.weir.language.Syntax;
import io.weir.language.expression.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds one pipeline, as far as it can be checked without the others. */
final class PipelineLoader {
    /**
     * A pipeline that is not yet part of an application.
     *
     * @param source null for {@code dlq_pipeline}, and where it was refused
     * @param whole false if anything in it was refused, so that checks across pipelines would only echo that
     */
    record Loaded(
            Node.Entry entry,
            PipelineOptions options,
            Pipeline pipeline,
            @Nullable SourceOptions source,
            List<SinkOptions> sinks,
            boolean whole) {
        String name() {
            return entry.key();
        }

        /** Where a key or value stands in this pipeline. */
        Position positionOf(String text) {
            return InvalidOption.locate(new InvalidOption(text, ""), entry.value(), entry.position());
        }
    }

    private final Environment environment;
    private final Problems problems;
    private final Map<String, Definitions.Text> texts = new HashMap<>();

    PipelineLoader(Environment environment, Problems problems) {
        this.environment = environment;
        this.problems = problems;
    }

    @Nullable
    Loaded load(Node.Entry entry) {
        String name = entry.key();
        int errorsBefore = problems.errorCount();
        if (!TopicNames.isLegal("weir-" + name + ".dlq") || name.isEmpty()) {
            problems.error(
                    entry.position(),
                    "the pipeline name \"" + name + "\" may hold only letters, digits, '.', '_' and '-'");
        }
        PipelineOptions options = options(entry);
        if (options == null) {
            return null;
        }
        Syntax syntax = new Syntax(options.dottedPaths(), options.limits().toLimits(), environment.clock());
        Binder binder = new Binder(syntax, environment.files(), problems);
        SourceOptions source = source(entry, options, binder);
        StepLoader stepLoader = new StepLoader(name, options.onError(), syntax, environment, problems);
        List<StepDefinition> steps = options.processor().stream()
                .flatMap(node -> stepLoader.load(node).stream())
                .toList();
        texts.put(name, new Definitions.Text(entry.value(), stepLoader.files(), stepLoader.watchedFiles()));
        List<String> routeNames = new ArrayList<>(List.of(Pipeline.Route.DEFAULT));
        List<Pipeline.Route> routes = routes(options.route(), binder, routeNames);
        List<SinkOptions> sinkOptions = new ArrayList<>();
        List<Sink> sinks = new ArrayList<>();
        Identifiers identifiers = new Identifiers(problems);
        for (Node node : options.sink()) {
            SinkOptions sink = binder.bind(node, SinkOptions.class, "sink");
            if (sink != null) {
                checkRoutes(sink, node, routeNames);
                String type = sink.getClass().getAnnotation(Variant.class).value()[0];
                sinkOptions.add(sink);
                String id = identifiers.next(sink.common().id(), type, node.position());
                try {
                    sinks.add(new Sink(id, sink.common().routes(), sink.target(syntax)));
                } catch (IllegalArgumentException e) {
                    problems.error(InvalidOption.locate(e, node, node.position()), type + ": " + e.getMessage());
                }
            }
        }
        Pipeline pipeline = new Pipeline(
                name,
                steps,
                routes,
                options.routing() == PipelineOptions.Routing.FIRST_MATCH,
                List.copyOf(sinks),
                options.onError(),
                options.dlq().topic().orElse(name + ".dlq"),
                options.dlq().redact(),
                syntax,
                options.dlq().s3());
        return new Loaded(entry, options, pipeline, source, sinkOptions, problems.errorCount() == errorsBefore);
    }

    Map<String, Definitions.Text> texts() {
        return Map.copyOf(texts);
    }

    /** A bad setting must not hide the mistakes in the steps, so those are then checked under the defaults. */
    private @Nullable PipelineOptions options(Node.Entry entry) {
        String owner = "the pipeline " + entry.key();
        PipelineOptions options = new Binder(Syntax.DEFAULT, environment.files(), problems)
                .bind(entry.value(), PipelineOptions.class, owner);
        if (options != null || !(entry.value() instanceof Node.Mapping mapping)) {
            return options;
        }
        Set<String> structure = Set.of("source", "processor", "prepper", "route", "routes", "sink");
        List<Node.Entry> kept = new ArrayList<>(mapping.entries().stream()
                .filter(option ->
                        structure.contains(option.key()) && !option.value().isNull())
                .toList());
        if (kept.stream().noneMatch(option -> option.key().equals("sink"))) {
            kept.add(new Node.Entry(
                    "sink",
                    entry.position(),
                    Node.of(Json.parse("{\"kafka\":{\"topic\":\"any\"}}"), entry.position())));
        }
        return new Binder(Syntax.DEFAULT, environment.files(), new Problems())
                .bind(new Node.Mapping(kept, mapping.position()), PipelineOptions.class, owner);
    }

    private @Nullable SourceOptions source(Node.Entry entry, PipelineOptions options, Binder binder) {
        Node node = options.source().orElse(null);
        if (entry.key().equals(Pipeline.DEAD_LETTER_PIPELINE)) {
            if (node != null) {
                problems.error(
                        node.position(), "dlq_pipeline takes no source: it reads the other pipelines' DLQ topics");
            }
            return null;
        }
        if (node == null) {
            problems.error(entry.position(), "the pipeline " + entry.key() + " needs a source");
            return null;
        }
        return binder.bind(node, SourceOptions.class, "source");
    }

    private List<Pipeline.Route> routes(List<Node> nodes, Binder binder, List<String> names) {
        List<Pipeline.Route> routes = new ArrayList<>();
        for (Node node : nodes) {
            if (!(node instanceof Node.Mapping mapping)) {
                problems.error(node.position(), "a route is a name and a condition, as in `- errors: status >= 500`");
                continue;
            }
            for (Node.Entry route : mapping.entries()) {
                if (names.contains(route.key())) {
                    problems.error(route.position(), "the route name \"" + route.key() + "\" is taken");
                }
                names.add(route.key());
                Condition condition = binder.bind(route.value(), Condition.class, "the route " + route.key());
                if (condition != null) {
                    routes.add(new Pipeline.Route(route.key(), condition));
                }
            }
        }
        return List.copyOf(routes);
    }

    private void checkRoutes(SinkOptions sink, Node node, List<String> known) {
        for (String route : sink.common().routes()) {
            if (!known.contains(route)) {
                problems.error(
                        InvalidOption.locate(new InvalidOption(route, ""), node, node.position()),
                        "unknown route \"" + route + "\"" + Names.suggest(route, known));
            }
        }
    }
}
