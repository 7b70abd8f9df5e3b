package io.weir.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that need no broker. */
class CommandLineTest {
    private static final String PIPELINE = """
            main:
              source: {kafka: {topic: in}}
              processor:
                - rename_keys: {entries: [{from_key: a, to_key: größe}]}
                - filter: {keep: größe > 1}
              route: [{big: größe > 5}]
              sink: [{kafka: {topic: big, routes: [big]}}, {kafka: {topic: all}}]
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void checkAdvisesAScopeOnlyWhereItAvoidsTheRepartitioning() throws IOException {
        Path file = write("hops.yaml", """
                main:
                  source: {kafka: {topic: in}}
                  processor: [otel_traces, span_metrics, service_map]
                  sink: [{kafka: {topic: out}}]
                """);

        assertThat(Weir.run("check", file).err().lines().filter(line -> line.contains("repartitions")))
                .hasSize(4)
                .filteredOn(line -> line.contains("scope: partition"))
                .singleElement()
                .asString()
                .contains("otel_traces");
    }

    @Test
    void checkNamesEachOptionThatHasNoEffect() throws IOException {
        String pipeline = """
                main:
                  source:
                    kafka:
                      topic: in
                      encryption:
                        type: none
                        insecure: true
                  processor:
                    - grok: {match: {message: ["%{WORD:word}"]}, timeout_millis: 5}
                  sink: [{kafka: {topic: out}}]
                """;

        assertThat(Weir.run("check", write("idle.yaml", pipeline)).err())
                .contains("idle.yaml:7:9: insecure has no effect: the type is none", "timeout_millis has no effect");
        assertThat(Weir.run("check", write("idle.yaml", pipeline.replace("none", "ssl")))
                        .err())
                .doesNotContain("insecure has no effect");
    }

    @Test
    void everyErrorIsReportedWithItsPlaceAndTheNearestName() throws IOException {
        Path file = write("bad.yaml", """
                main:
                  sorce: {kafka: {topic: in}}
                  processor:
                    - parse_jsn: {}
                    - grok:
                        match: {message: ["%{IPV5:x}"]}
                    - filter: {keep: "a = 1"}
                    - date: {from_time_recieved: true}
                  sink:
                    - opensearch_x: {}
                    - kafka: {topic: out, routes: [big]}
                """);
        Weir result = Weir.run("run", file);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err().replace(file + ":", ""))
                .contains("2:3: the pipeline main has no option \"sorce\"; did you mean \"source\"?")
                .contains("4:7: unknown processor \"parse_jsn\"; did you mean \"parse_json\"?")
                .contains("6:27: grok: unknown grok pattern IPV5; did you mean \"IPV4\"?")
                .contains("7:22: keep: expected ==")
                .contains("8:14: date has no option \"from_time_recieved\"; did you mean \"from_time_received\"?")
                .contains("10:7: unknown sink \"opensearch_x\"")
                .contains("11:36: unknown route \"big\"");
    }

    @Test
    void whatAFileSuppliesIsNeverPrinted() throws IOException {
        write("secret", "hunter2 (oops\n");
        Weir result = Weir.run("check", write("p.yaml", """
                main:
                  source: {kafka: {topic: "${file:secret}"}}
                  processor: [{filter: {keep: "${file:secret}"}}]
                  sink: [{kafka: {topic: out}}]
                """));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("${file:secret}").doesNotContain("hunter2");
    }

    @Test
    void aliasesAndNestingAreBounded() throws IOException {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
        IntStream.range(1, 40).forEach(i -> bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1)));
        assertThat(Weir.run("check", write("bomb.yaml", bomb.toString())).err())
                .contains("aliases expand past the limit");
        assertThat(Weir.run("check", write("deep.yaml", "[".repeat(50_000))).err())
                .contains("deeper than the limit of 256");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void filesSavedOnWindowsGiveTheSameResult(Charset encoding) throws IOException {
        Path pipeline = Files.writeString(
                folder.resolve("my pipeline.yaml"), "\uFEFF" + PIPELINE.replace("\n", "\r\n"), encoding);
        Path lines =
                Files.writeString(folder.resolve("in.log"), "\uFEFF{\"a\":2}\r\n\r\n{\"a\":0}\r\n{\"a\":3}", encoding);
        assertThat(Weir.run("try", pipeline, lines).out().lines())
                .containsExactly(
                        "{\"topic\":\"all\",\"event\":{\"größe\":2}}", "{\"topic\":\"all\",\"event\":{\"größe\":3}}");
    }

    @Test
    void aRecordThatGoesRoundForEverEndsTheTryWithItsCause() throws IOException {
        Path ring = write("ring.yaml", """
                there: {source: {kafka: {topic: pier}}, sink: [{kafka: {topic: "{{ .to }}"}}]}
                back: {source: {kafka: {topic: island}}, sink: [{kafka: {topic: pier}}]}
                """);
        Weir result = Weir.run("try", ring, write("in.log", "{\"to\":\"island\"}"));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("form a cycle").doesNotContain("Exception");
    }

    @Test
    void linesMayEndInCarriageReturnsAlone() throws IOException {
        assertThat(Weir.run("try", "--vrl", ".b = 1", write("in.log", "{\"a\":1}\r{\"a\":2}\r"))
                        .out()
                        .lines())
                .hasSize(2)
                .allMatch(line -> line.contains("{\"a\":"));
    }

    @Test
    void aNoBreakSpaceAfterAKeyIsNamed() throws IOException {
        assertThat(Weir.run("check", write("p.yaml", "p:\n  source:\n    kafka:\n      topic:\u00A0in\n"))
                        .err())
                .contains("p.yaml:4:7: a no-break space");
    }

    @Test
    void aScriptIsTriedWithoutAPipeline() throws IOException {
        Path lines = write("in.log", "{\"a\":2}\n");
        assertThat(Weir.run("try", "--vrl", ".b = \"n=\" + to_string!(.a)", lines)
                        .out()
                        .lines())
                .containsExactly("{\"topic\":\"out\",\"event\":{\"a\":2,\"b\":\"n=2\"}}");
        Weir refused = Weir.run("try", "--vrl", ".b = upcas(.a)", lines);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("line 1, column 6", "did you mean \"upcase\"?");
        assertThat(Weir.run("try").code()).isEqualTo(2);
    }

    @Test
    void explainSaysWhatChangedAndWhy() throws IOException {
        Weir result =
                Weir.run("try", "--explain", write("p.yaml", PIPELINE), write("in.log", "{\"a\":9}\n{\"a\":\"9\"}\n"));
        assertThat(result.err())
                .containsSubsequence(
                        "- a",
                        "+ größe = 9",
                        "route big: matched",
                        "größe is text but 1 is a number",
                        "filter: dropped");
        assertThat(result.out().lines()).hasSize(2);
    }

    @Test
    void failingAndBrokenTestsAreReportedAndStopNoOthers() throws Exception {
        write("a.test.yaml", "tests: [");
        write("b.test.yaml", """
                tests:
                  - {name: "<wrong>", processor: [], input: [{event: {n: 1}}], expect: {out: [{n: 1.0}]}}
                  - {name: stray, processor: [], input: [{event: {n: 1}}], expect: {}}
                  - {name: accepted, processor: [], invalid: anything}
                  - {name: right, processor: [], input: [{event: {n: 1}}], expect: {out: [{n: 1}]}}
                """);
        Weir result = Weir.run("test", folder, "--junit", folder.resolve("report.xml"));
        assertThat(result.code()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "not valid YAML",
                        "out[0] n: expected 1.0, but got 1",
                        "out: expected nothing",
                        "but it was accepted")
                .endsWith("1 passed, 4 failed\n");
        var report = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("report.xml").toFile());
        assertThat(report.getElementsByTagName("failure").getLength()).isEqualTo(4);
        assertThat(Weir.run("test", Files.createDirectory(folder.resolve("empty")))
                        .code())
                .isEqualTo(1);
    }

    @Test
    void hopsPartTheSubTopologiesAndNeighboursShareOne() throws IOException {
        Path file = write("p.yaml", """
                main:
                  source: {kafka: {topic: in}}
                  processor:
                    - dedupe: {match: [a, b], when: a > 0}
                    - quota: {by: [/b, /a], events: 5}
                    - reduce: {group_by: [c]}
                    - dedupe: {match: [d], scope: partition}
                  sink: [{kafka: {topic: out}}]
                """);
        String description = Weir.run("graph", "--format", "kafka", file).out();
        assertThat(description.lines().filter(line -> line.contains("Sub-topology")))
                .hasSize(3);
        assertThat(description)
                .contains("main-dedupe-repartition", "main-reduce-repartition")
                .doesNotContain("main-quota-repartition", "KSTREAM-");
        assertThat(Weir.run("graph", file).out()).startsWith("flowchart").contains("|\"repartition\"|");
        assertThat(Weir.run("graph", "--format", "dot", file).out())
                .startsWith("digraph")
                .contains("[label=\"main.dlq\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "try", "test"})
    void commandsWithoutABrokerLoadNoBrokerOrServer(String command) {
        try (WeirProcess weir = new WeirProcess(folder, List.of("-verbose:class"), command, "../examples/web-logs")) {
            assertThat(weir.exitCode()).isZero();
            assertThat(weir.out())
                    .contains("io.weir.config")
                    .doesNotContain("] kafka.server.", "com.sun.net.httpserver", "io.micrometer");
        }
    }
}
