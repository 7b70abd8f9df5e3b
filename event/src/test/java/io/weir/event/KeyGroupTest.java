package io.weir.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.event.value.Json;
import io.weir.event.value.Key;
import io.weir.event.value.KeyGroup;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.Value;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyGroupTest {
    private static final List<Key> KEYS =
            IntStream.range(0, 400).mapToObj(number -> Key.of("k" + number)).toList();

    private final Random random = new Random(20_240_107);

    @Test
    void addingKeysAtOnceGivesWhatAddingEachGives() {
        int added = 0;
        for (int round = 0; round < 3000; round++) {
            ObjectValue object =
                    edited((ObjectValue) Json.parse(edited(ObjectValue.EMPTY).toString()));
            String before = object.toString();
            List<Key> keys = random.ints(random.nextInt(40), 0, KEYS.size())
                    .distinct()
                    .mapToObj(KEYS::get)
                    .toList();
            Value[] values = new Value[keys.size()];
            ObjectValue expected = object;
            for (int index = 0; index < values.length; index++) {
                values[index] = random.nextInt(4) == 0 ? null : NumberValue.of(index);
                expected = values[index] == null ? expected : expected.with(keys.get(index), values[index]);
            }

            ObjectValue actual = new KeyGroup(keys).addTo(object, values);

            assertThat(object).hasToString(before);
            assertThat(actual == null).isEqualTo(keys.stream().anyMatch(key -> object.get(key) != null));
            if (actual != null) {
                added++;
                assertThat(actual).hasToString(expected.toString());
                assertThat(KEYS.stream().map(actual::get).toList())
                        .isEqualTo(KEYS.stream().map(expected::get).toList());
            }
        }
        assertThat(added).isBetween(500, 2500);
    }

    private ObjectValue edited(ObjectValue start) {
        ObjectValue.Builder object = start.toBuilder();
        for (int edits = random.nextInt(random.nextInt(10) == 0 ? 120 : 20); edits > 0; edits--) {
            Key key = KEYS.get(random.nextInt(KEYS.size()));
            object.put(key, NumberValue.of(-edits));
            if (random.nextInt(3) == 0) {
                object.remove(key);
            }
        }
        return object.build();
    }
}
