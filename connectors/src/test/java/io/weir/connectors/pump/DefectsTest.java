package io.weir.connectors.pump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.event.value.ObjectValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class DefectsTest {
    private final List<Item> items = IntStream.range(0, 10)
            .mapToObj(offset -> Item.ofDocument(
                    new ConsumerRecord<>("sink", 0, offset, null, new byte[0]), "id", ObjectValue.EMPTY, Map.of()))
            .toList();
    private final List<Long> sent = new ArrayList<>();

    /** Looks at a whole request before it sends any of it. The item at offset 1 is never taken if {@code busy}. */
    private Destination destination(Consumer<Item> encode, boolean busy) {
        return new Destination() {
            @Override
            public Batching batching() {
                return Batching.PROMPT;
            }

            @Override
            public void deliver(List<Item> request) {
                request.forEach(encode);
                request.stream().takeWhile(item -> !busy || item.offset() != 1).forEach(item -> {
                    sent.add(item.offset());
                    item.delivered();
                });
            }
        };
    }

    private static void tripOnTwo(Item item) {
        if (item.offset() == 3 || item.offset() == 9) {
            throw new IllegalArgumentException("the event's private text");
        }
    }

    @Test
    void onlyTheEventsThatTripADefectAreRefusedAndTheRestKeepTheirOrder() {
        Defects.deliverAround(destination(DefectsTest::tripOnTwo, false), items);

        assertThat(sent).containsExactly(0L, 1L, 2L, 4L, 5L, 6L, 7L, 8L);
        assertThat(items.stream().flatMap(item -> item.rejection().stream()))
                .hasSize(2)
                .allMatch(why -> why.reason().equals("internal_error"))
                .allMatch(why -> why.message().contains("IllegalArgumentException"))
                .noneMatch(why -> why.message().contains("private"));
    }

    @Test
    void nothingOvertakesAnEventThatWaitsForARetry() {
        Defects.deliverAround(destination(DefectsTest::tripOnTwo, true), items);

        assertThat(sent).containsExactly(0L);
        assertThat(items.subList(1, items.size())).noneMatch(Item::isSettled);
    }

    @Test
    void anOutageRefusesNothing() {
        for (RuntimeException outage : List.of(new ConnectorFailure("down"), new IllegalStateException("closed"))) {
            Destination down = destination(
                    item -> {
                        throw outage;
                    },
                    false);
            assertThatThrownBy(() -> Defects.deliverAround(down, items)).isSameAs(outage);
        }
        assertThat(items).noneMatch(Item::isSettled);
    }
}
