package io.weir.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.event.value.NumberValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After a clean stop nothing is restored, so the data folder must hold every write, those that were batched too. */
class RestartTest {
    private final TestCluster kafka = TestCluster.shared();
    private final String name = TestCluster.unique("restart");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"exactly_once", "at_least_once"})
    void dedupeKnowsTheKeysOfTheRunBefore(String guarantee) throws IOException {
        Path pipeline = Files.writeString(
                folder.resolve("p.yaml"), """
                $:
                  guarantee: %s
                  source: {kafka: {topic: $.in}}
                  processor: [{dedupe: {match: [id]}}]
                  sink: [{kafka: {topic: $.out}}]
                """.formatted(guarantee).replace("$", name));
        for (long first : new long[] {0, 4000}) {
            Path lines = Files.write(
                    folder.resolve("in.log"),
                    LongStream.range(first, first + 10_000)
                            .mapToObj(id -> "{\"id\":" + id + "}")
                            .toList());
            Weir.on(kafka, "run --create-topics all --admin 0", pipeline, "--input", lines, "--data-dir", folder)
                    .done();
        }
        assertThat(kafka.events(name + ".out").stream()
                        .mapToLong(event -> ((NumberValue) event.get("id")).longValue())
                        .sorted()
                        .toArray())
                .isEqualTo(LongStream.range(0, 14_000).toArray());
    }
}
