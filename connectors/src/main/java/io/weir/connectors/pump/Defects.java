package io.weir.connectors.pump;

import io.weir.event.value.EventFailure;
import io.weir.event.value.ObjectValue;
import java.time.DateTimeException;
import java.util.List;
import java.util.NoSuchElementException;

/** Keeps an event that trips a defect in a destination's code from being retried for ever, with all behind it. */
final class Defects {
    /** What code throws at data that it did not expect. Anything else may be an outage, which only waiting mends. */
    private static final List<Class<? extends RuntimeException>> CAUSED_BY_DATA = List.of(
            EventFailure.class,
            ArithmeticException.class,
            ClassCastException.class,
            DateTimeException.class,
            IllegalArgumentException.class,
            IndexOutOfBoundsException.class,
            NoSuchElementException.class,
            NullPointerException.class);

    private Defects() {}

    /** As {@link Destination#deliver}, but after a defect tries each half in turn, and refuses the items at fault. */
    static void deliverAround(Destination destination, List<Item> items) {
        try {
            destination.deliver(items);
        } catch (RuntimeException e) {
            if (CAUSED_BY_DATA.stream().noneMatch(type -> type.isInstance(e))) {
                throw e;
            }
            narrow(destination, items.stream().filter(item -> !item.isSettled()).toList(), e);
        }
    }

    private static void narrow(Destination destination, List<Item> open, RuntimeException defect) {
        if (open.size() <= 1) {
            String message = "the sink failed on it: " + ConnectorFailure.describe(defect);
            open.forEach(item -> item.refused(new Item.Rejection("internal_error", message, ObjectValue.EMPTY)));
            return;
        }
        List<Item> first = open.subList(0, open.size() / 2);
        deliverAround(destination, first);
        // Nothing may overtake an item that waits for a retry.
        if (first.stream().allMatch(Item::isSettled)) {
            deliverAround(destination, open.subList(first.size(), open.size()));
        }
    }
}
