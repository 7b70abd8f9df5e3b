package io.weir.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.weir.app.cluster.Offsets;
import io.weir.event.value.Json;
import io.weir.event.value.ObjectValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code status}, {@code tail}, {@code reset} and {@code diff} on a real broker. */
class OperatingTest {
    private static final long START = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();

    private final TestCluster kafka = TestCluster.shared();
    private final String name = TestCluster.unique("operate");
    private final String in = name + ".in";
    private final String pipeline = """
            main:
              application_id: $
              source: {kafka: {topic: $.in}}
              dlq: $.dlq
              processor: [{dedupe: {match: [n], window: 1h}}]
              sink: [{kafka: {topic: $.out}}]
            """.replace("$", name);

    @TempDir
    Path folder;

    private Path write(String file, String text) throws IOException {
        return Files.writeString(folder.resolve(file), text);
    }

    /** One a minute. */
    private void send(int from, int to) {
        kafka.send(IntStream.range(from, to)
                .mapToObj(n -> TestCluster.record(in, n % 2, START + 60_000L * n, null, "{\"n\":" + n + "}")));
    }

    @Test
    void aResetRewindsAStoppedPipelineAndClearsItsState() throws IOException {
        Path file = write("p.yaml", pipeline);
        kafka.cluster().create(in, 2, Map.of("retention.ms", "-1"));
        kafka.cluster().create(name + ".out", 2, Map.of("retention.ms", "-1"));
        send(0, 10);
        Weir never = Weir.on(kafka, "status --json --interval 1ms", file);
        assertThat(List.of(never.column("state"), never.column("topics[0].lag")))
                .containsExactly(List.of("never_ran"), List.of("10"));

        Path data = folder.resolve("data");
        Path nothing = write("empty.log", "");
        Weir.on(kafka, "run --admin 0 --input", nothing, file, "--data-dir", data)
                .done();
        send(10, 13);
        assertThat(Weir.on(kafka, "status --interval 1ms", file).done())
                .contains("main: stopped")
                .containsPattern(in + " +source +2 +0.0 +0.0 +3\n");

        Map<TopicPartition, Long> committed = Offsets.committed(kafka.cluster(), name);
        assertThat(Weir.on(kafka, "reset --to 2025-01-01T00:06:00Z", file).done())
                .containsPattern(in + " +0 +5 +3\n")
                .contains("would clear the state of main/dedupe");
        assertThat(Offsets.committed(kafka.cluster(), name)).isEqualTo(committed);
        Weir.on(kafka, "reset --execute --to 2025-01-01T00:06:00Z", file).done();
        assertThat(Weir.on(kafka, "run --admin 0 --input", nothing, file, "--data-dir", data)
                        .done())
                .containsPattern(name + ".out +7 ");

        try (TestInstance weir = new TestInstance(kafka, pipeline).running()) {
            Weir refused = Weir.on(kafka, "reset --execute --to earliest", file);
            assertThat(refused.code()).isEqualTo(1);
            assertThat(refused.err()).contains("main is running");
            assertThat(weir.meters.total("weir_records_in_total")).isZero();
        }
    }

    @Test
    void tailShowsTheLatestCommittedRecordsWhateverTheyHold() {
        kafka.cluster().create(in, 2, Map.of("retention.ms", "-1"));
        send(0, 6);
        try (Producer<byte[], byte[]> writer = kafka.cluster().newWriter(Map.of("transactional.id", name))) {
            writer.initTransactions();
            writer.beginTransaction();
            IntStream.range(0, 50).forEach(n -> writer.send(TestCluster.record(in, 1, null, null, "aborted")));
            writer.flush();
            writer.abortTransaction();
        }
        assertThat(Weir.on(kafka, "tail -n 3 --json", in)
                        .done()
                        .lines()
                        .map(line ->
                                ((ObjectValue) Json.parse(line)).get("event").toString()))
                .containsExactly("{\"n\":3}", "{\"n\":4}", "{\"n\":5}");
        try (WeirProcess weir =
                new WeirProcess(folder, "tail", in, "-f", "-n", "0", "--bootstrap-server", kafka.address())) {
            await().atMost(TestCluster.PATIENCE).until(() -> weir.out().contains("offset"));
            kafka.send(Stream.of(
                    TestCluster.record(in, 0, null, "k", "two\nlines"),
                    new ProducerRecord<>(in, 0, null, new byte[] {-1}),
                    TestCluster.record(in, 0, null, "k", null)));
            await().atMost(TestCluster.PATIENCE).until(() -> weir.out().contains("(tombstone)"));
            assertThat(weir.terminate()).isZero();
            assertThat(weir.out()).hasLineCount(4).contains("two\\u000alines", "base64 /w==");
        }
        assertThat(Weir.on(kafka, "tail --from-beginning", in).done()).hasLineCount(10);
        assertThat(Weir.on(kafka, "tail", in + "n").err()).contains("does not exist", "did you mean \"" + in + "\"");
    }

    @Test
    void diffRunsOnRecentRecordsAtTheirOwnTimesAndLeavesNoTrace() throws IOException {
        String table = name + ".rows";
        kafka.cluster().create(in, 2, Map.of("retention.ms", "-1"));
        kafka.cluster().create(table, 1, Map.of("cleanup.policy", "compact"));
        send(0, 30);
        kafka.send(Stream.of(
                TestCluster.record(in, 0, START + 60_000L * 40, null, "{\"n\":25}"),
                TestCluster.record(table, 0, null, "29", "{\"a\":1}")));
        Set<String> topics = kafka.cluster().topicNames();
        Path edited = write(
                "new.yaml", pipeline.replace("1h}}", "5m}}, {enrich: {source: n, target: row, topic: " + table + "}}"));

        assertThat(Weir.on(kafka, "diff --records 10", write("old.yaml", pipeline), edited)
                        .done())
                .contains(
                        "2 of 10 records change",
                        "fate: dropped at dedupe -> delivered (1)",
                        "field added: row (1)",
                        in + "/1/14: nothing -> {\"a\":1}");
        assertThat(kafka.cluster().topicNames()).isEqualTo(topics);
        assertThat(kafka.cluster().group(name)).isEmpty();
    }

    @Test
    void whatAFileSuppliesIsHiddenInJsonAndBeforeACut() throws IOException {
        String secret = name + "-\"quoted\"";
        write("secret.txt", secret);
        write("group.txt", name + "-group");
        Path file = write("p.yaml", """
                main:
                  application_id: ${file:group.txt}
                  source: {kafka: {topic: NAME.in}}
                  dlq: NAME.dlq
                  processor:
                    - add_entries: {entries: [{key: key, value: "${file:secret.txt}"}]}
                    - convert_type: {key: n, type: integer}
                  sink: [{kafka: {topic: NAME.out}}]
                """.replace("NAME", name));
        // So long that a table's cell ends within the secret.
        Path line = write("in.log", "{\"n\":\"" + "x".repeat(85) + "\"}");
        Weir.on(kafka, "run --admin 0 --create-topics all --input", line, file).done();

        assertThat(Weir.on(kafka, "dlq show --json", file).done())
                .contains("\"key\":\"${file:secret.txt}\"")
                .doesNotContain("quoted");
        assertThat(Weir.on(kafka, "dlq show", file).done())
                .contains("\"key\":\"${file:")
                .doesNotContain(name + "-");
        assertThat(Weir.on(kafka, "status --json --interval 1ms", file).column("group"))
                .containsExactly("${file:group.txt}");
    }
}
