package io.weir.topology.flow;

import io.weir.config.model.Pipeline;
import io.weir.config.model.StepDefinition;
import io.weir.config.step.Meters;
import io.weir.config.step.OnError;
import io.weir.config.step.Outcome;
import io.weir.event.Event;
import io.weir.event.value.EventFailure;
import io.weir.event.value.JsonWriter;
import io.weir.event.value.Key;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.topology.write.DeadLetter;
import io.weir.topology.write.DeadLetterWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one pipeline's stages share within one task: failure handling, counting, tracing and a JSON writer. */
final class PipelineScope {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineScope.class);
    private static final Key TYPE = Key.of("type");

    final Pipeline pipeline;
    final JsonWriter json;
    final @Nullable Trace trace;

    private final Meters meters;
    private final Taps taps;
    private final DeadLetterWriter deadLetters;
    private final Map<List<String>, LongAdder> counters = new HashMap<>();
    private final Set<Class<?>> loggedDefects = new HashSet<>();

    PipelineScope(Pipeline pipeline, Deployment deployment, DeadLetterWriter deadLetters) {
        this.pipeline = pipeline;
        this.json = new JsonWriter(
                pipeline.syntax().limits().eventSize(),
                pipeline.syntax().limits().depth());
        this.trace = deployment.trace().orElse(null);
        this.meters = deployment.meters();
        this.taps = deployment.taps();
        this.deadLetters = deadLetters;
    }

    LongAdder counter(String name, String help, String... labels) {
        return meters.counter(
                name,
                help,
                Stream.concat(Stream.of("pipeline", pipeline.name()), Stream.of(labels))
                        .toArray(String[]::new));
    }

    LongAdder seconds(String name, String help, TimeUnit unit, String label, String value) {
        return meters.seconds(name, help, unit, "pipeline", pipeline.name(), label, value);
    }

    Tap tap(StepDefinition step, Tap.Sampler stage) {
        return taps.at(pipeline.name(), step.id()).on(stage);
    }

    StepTimer timer(StepDefinition step) {
        return new StepTimer(
                seconds(
                        "step_seconds_total",
                        "Time that sampled events spent in a step.",
                        TimeUnit.NANOSECONDS,
                        "step",
                        step.id()),
                counter("step_samples_total", "Events whose time in a step was measured.", "step", step.id()));
    }

    private void count(FailureCount count, String step, String reason) {
        counters.computeIfAbsent(
                        List.of(count.name(), step, reason), key -> count.of(meters, pipeline.name(), step, reason))
                .increment();
    }

    void note(String step, String text) {
        if (trace != null) {
            trace.note(pipeline.name(), step, text);
        }
    }

    void discard(String step, String reason) {
        count(FailureCount.DISCARDED, step, reason);
        if (trace != null) {
            note(step, Trace.DROPPED + reason + ")");
        }
    }

    /** What a step threw, as its failure. Anything but an {@link EventFailure} is a defect, yet must not stop the task. */
    Outcome.Fail failureOf(Throwable thrown) {
        if (thrown instanceof EventFailure failure) {
            return new Outcome.Fail(failure.reason(), failure.getMessage());
        }
        if (thrown instanceof StackOverflowError) {
            return new Outcome.Fail("limit", "the step overflowed the stack limit");
        }
        if (loggedDefects.add(thrown.getClass())) {
            // The exception's message may quote the event, so only its place is logged.
            LOG.warn(
                    "a step of {} threw {} at {}",
                    pipeline.name(),
                    thrown.getClass().getName(),
                    Stream.of(thrown.getStackTrace()).limit(3).toList());
        }
        return new Outcome.Fail("internal_error", thrown.toString());
    }

    /** Undoes a step and applies its {@code on_error}. Gives whether the event goes on. */
    boolean failStep(StepDefinition step, Event event, Outcome.Fail failure) {
        undo(step, event, failure);
        return fail(
                new DeadLetter(step.id(), failure, event, null, ObjectValue.of(TYPE, TextValue.of(step.type()))),
                step.onError());
    }

    /** Leaves the event as it entered the step, with the step's tags for that failure. */
    static void undo(StepDefinition step, Event event, Outcome.Fail failure) {
        event.rollBack();
        event.addTags(step.failureTagsByReason().getOrDefault(failure.reason(), step.failureTags()));
    }

    /** A failure after which the event has nowhere to go on to, so that {@code pass} means the DLQ too. */
    void failForGood(DeadLetter letter) {
        fail(letter, pipeline.onError() == OnError.DROP ? OnError.DROP : OnError.DLQ);
    }

    boolean fail(DeadLetter letter, OnError action) {
        String reason = letter.failure().reason();
        count(FailureCount.FAILED, letter.step(), reason);
        if (trace != null) {
            note(letter.step(), "failed: " + letter.failure().message());
        }
        if (action == OnError.DLQ) {
            deadLetters.write(letter);
            count(FailureCount.DEAD_LETTERED, letter.step(), reason);
            if (trace != null) {
                note(letter.step(), "sent to " + pipeline.deadLetterTopic());
            }
        } else if (action == OnError.DROP) {
            discard(letter.step(), reason);
        }
        return action == OnError.PASS;
    }

    /** Whether the event meets a step's {@code when}. */
    boolean applies(StepDefinition step, Event event) {
        if (step.when().isEmpty()) {
            return true;
        }
        boolean applies = step.when().get().test(event);
        if (trace != null && !applies) {
            note(step.id(), "skipped: its when is false");
            step.when().get().explain(event, text -> note(step.id(), text));
        }
        return applies;
    }
}
