package io.weir.topology.flow;

import io.weir.config.model.StepDefinition;
import io.weir.config.step.Outcome;
import io.weir.config.step.StateTask;
import io.weir.config.step.StatefulStep;
import io.weir.config.step.Store;
import io.weir.event.Event;
import io.weir.event.value.EventFailure;
import io.weir.topology.state.SourceClock;
import io.weir.topology.state.TaskStore;
import io.weir.topology.state.TimedTask;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** One stateful step on one task. */
final class StatefulStage implements Stage, StateTask.Context, Tap.Sampler {
    /**
     * Where a task runs the step.
     *
     * @param overflow where events over a quota go, if the step has such a topic
     */
    record Placement(TaskStore store, int partition, int partitions, int maxRecordBytes, Optional<Stage> overflow) {}

    private final PipelineScope scope;
    private final StepDefinition definition;
    private final StatefulStep step;
    private final Placement placement;
    private final Stage next;
    private final Deque<Event> emitted = new ArrayDeque<>();
    private final StateTask task;
    private final TimedTask timed;
    private final StepTimer timer;
    private final Tap tap;
    private final LongAdder left;
    private int accepted;

    StatefulStage(
            PipelineScope scope,
            StepDefinition definition,
            Placement placement,
            String segment,
            Deployment deployment,
            Stage next) {
        this.scope = scope;
        this.definition = definition;
        this.step = (StatefulStep) definition.operation();
        this.placement = placement;
        this.next = next;
        this.timer = scope.timer(definition);
        this.tap = scope.tap(definition, this);
        this.left = scope.counter(
                "stateful_out_total",
                "Events that went on from a stateful step, closed groups too.",
                "step",
                definition.id());
        this.task = step.open(this);
        SourceClock.Patience patience =
                step.emitsOnExpiry() ? SourceClock.Patience.PROMPT : SourceClock.Patience.CAUTIOUS;
        this.timed = new TimedTask(
                step,
                task,
                segment,
                deployment.windows(),
                scope.pipeline.syntax().clock(),
                deployment.simulated() ? SourceClock.Patience.NONE : patience,
                this::sendEmitted);
    }

    TimedTask timed() {
        return timed;
    }

    void close() {
        timed.close();
        placement.store().close();
    }

    @Override
    public void accept(Event event) {
        accept(event, null);
    }

    /** Takes the event's group key if the hop has worked it out already, and with it that there is one. */
    void accept(Event event, byte @Nullable [] knownKey) {
        timed.observe(event.origin());
        Outcome outcome = StepTimer.isDue(accepted++) ? attemptSampled(event, knownKey) : attempt(event, knownKey);
        sendEmitted();
        if (outcome == Outcome.PASS
                || (outcome instanceof Outcome.Fail failure && scope.failStep(definition, event, failure))) {
            left.increment();
            next.accept(event);
        } else if (outcome instanceof Outcome.Drop drop) {
            scope.discard(definition.id(), drop.reason());
        } else if (outcome instanceof Outcome.Overflow) {
            placement.overflow().orElseThrow().accept(event);
        } else if (outcome == Outcome.HELD) {
            scope.note(definition.id(), "joined its group");
        }
    }

    @Override
    public void sampleNext() {
        accepted = 0;
    }

    private Outcome attemptSampled(Event event, byte @Nullable [] knownKey) {
        if (tap.isWatched()) {
            sampleNext();
            return tap.observe(event, () -> attempt(event, knownKey));
        }
        long started = System.nanoTime();
        Outcome outcome = attempt(event, knownKey);
        timer.record(started);
        return outcome;
    }

    /** The store runs Kafka's code, whose exceptions must reach the thread; so only an event's own failure is caught. */
    private Outcome attempt(Event event, byte @Nullable [] knownKey) {
        event.checkpoint();
        try {
            if (!scope.applies(definition, event)
                    || (knownKey == null && !step.grouping().appliesTo(event))) {
                return Outcome.PASS;
            }
            return task.apply(event, knownKey == null ? step.grouping().key(event) : knownKey);
        } catch (EventFailure e) {
            return scope.failureOf(e);
        }
    }

    /** An event that the hop did not group is on the wrong task for this step. It still shows how far its source is. */
    void passBy(Event event) {
        left.increment();
        timed.observe(event.origin());
    }

    private void sendEmitted() {
        while (!emitted.isEmpty()) {
            scope.note(definition.id(), "a group closed");
            left.increment();
            next.accept(emitted.remove());
        }
    }

    @Override
    public void acceptTombstone(Event tombstone) {
        next.acceptTombstone(tombstone);
    }

    @Override
    public Store store() {
        return placement.store();
    }

    @Override
    public int partitions() {
        return placement.partitions();
    }

    @Override
    public int partition() {
        return placement.partition();
    }

    @Override
    public int maxRecordBytes() {
        return placement.maxRecordBytes();
    }

    @Override
    public void emit(Event event) {
        emitted.add(event);
    }

    @Override
    public void discard(String reason) {
        scope.discard(definition.id(), reason);
    }
}
