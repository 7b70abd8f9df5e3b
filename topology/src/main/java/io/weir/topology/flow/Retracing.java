package io.weir.topology.flow;

import io.weir.config.model.Application;
import io.weir.config.model.StepDefinition;
import io.weir.config.step.OnError;
import io.weir.config.step.Outcome;
import io.weir.config.step.Step;
import io.weir.event.Event;
import io.weir.event.Origin;
import io.weir.topology.replay.Place;
import io.weir.topology.replay.Way;
import io.weir.topology.write.DeadLetterCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes a failed event again from its source record, by the stateless steps on its way.
 *
 * <p>The stateful steps have seen it already, and so have the sinks and pipelines beside the way. Of a record that
 * gives many events, only the one that failed goes on, and nothing that befalls the others is counted.
 */
final class Retracing {
    private final Application application;
    private final List<StepDefinition> steps;
    private final Origin origin;
    private final PipelineScope scope;
    private final List<Event> events = new ArrayList<>();
    private boolean found;
    private String failedStep = Place.SOURCE;
    private Optional<Outcome.Fail> failure = Optional.empty();

    Retracing(Application application, Way way, Origin origin, PipelineScope scope) {
        this.application = application;
        this.steps = way.legs().stream()
                .flatMap(leg -> leg.steps().stream())
                .filter(step -> step.operation() instanceof Step)
                .toList();
        this.origin = origin;
        this.scope = scope;
    }

    /** Gives the first failure, if there was one. Then none of {@link #events} may go on, or a second try would repeat it. */
    Optional<Outcome.Fail> run(byte[] source) {
        Origin whole = new Origin(
                origin.topic(),
                origin.partition(),
                origin.offset(),
                origin.timestamp(),
                origin.key(),
                origin.headers(),
                0);
        found = origin.sequence() == 0;
        List<Event> decoded;
        try {
            decoded =
                    application.source().codec().orElseGet(DeadLetterCodec::new).decode(source, whole);
        } catch (RuntimeException | StackOverflowError e) {
            return Optional.of(scope.failureOf(e));
        }
        decoded.forEach(event -> follow(event, 0, origin.sequence() == 0));
        return found
                ? failure
                : Optional.of(new Outcome.Fail("no_longer_split", "the record no longer gives this event"));
    }

    List<Event> events() {
        return events;
    }

    /** A step's own message may quote an event that has yet to be redacted. */
    Outcome.Fail withoutQuotes(Outcome.Fail cause) {
        return new Outcome.Fail(
                cause.reason(),
                "read again from the source, the event failed at " + failedStep + " (" + cause.reason() + ")");
    }

    private void follow(Event event, int start, boolean partOfWanted) {
        boolean wanted = partOfWanted || event.origin().sequence() == origin.sequence();
        found |= wanted;
        for (int index = start; index < steps.size(); index++) {
            StepDefinition step = steps.get(index);
            Outcome outcome = attempt(step, event);
            if (outcome instanceof Outcome.Split split) {
                for (Event part : split.events()) {
                    follow(part, index + 1, wanted);
                }
                return;
            }
            if (outcome instanceof Outcome.Fail cause && step.onError() == OnError.PASS) {
                PipelineScope.undo(step, event, cause);
            } else if (outcome != Outcome.PASS) {
                if (wanted) {
                    stop(step, outcome);
                }
                return;
            }
        }
        if (wanted) {
            events.add(event);
        }
    }

    private Outcome attempt(StepDefinition step, Event event) {
        event.checkpoint();
        try {
            return scope.applies(step, event) ? ((Step) step.operation()).apply(event) : Outcome.PASS;
        } catch (RuntimeException | StackOverflowError e) {
            return scope.failureOf(e);
        }
    }

    private void stop(StepDefinition step, Outcome outcome) {
        if (outcome instanceof Outcome.Drop drop) {
            scope.discard(step.id(), drop.reason());
        } else if (outcome instanceof Outcome.Fail cause && step.onError() == OnError.DROP) {
            scope.discard(step.id(), cause.reason());
        } else if (outcome instanceof Outcome.Fail cause && failure.isEmpty()) {
            failedStep = step.id();
            failure = Optional.of(cause);
        }
    }
}
