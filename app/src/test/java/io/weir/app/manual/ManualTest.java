package io.weir.app.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.app.Weir;
import io.weir.config.yaml.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The manual's links and examples. Those of the generated references run with their generators. */
class ManualTest {
    private static final Page README = Page.named("README.md");
    private static final String SOURCE = "source: {kafka: {topic: in}}\n";
    private static final String SINK = "sink: [{kafka: {topic: out}}]\n";

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeTheFilesThatExamplesName() throws IOException {
        Files.writeString(folder.resolve("merchants.csv"), "id,name\n41,Quay\n");
        Files.writeString(folder.resolve("shops.csv"), "id,name\n41,Quay\n");
        Files.writeString(folder.resolve("logs-template.json"), "{\"settings\": {\"number_of_shards\": 1}}");
    }

    @Test
    void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
        for (Page page : Page.all()) {
            for (String link : page.links()) {
                String[] parts = link.split("#", 2);
                Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
                assertThat(target).as("%s in %s", link, page).exists();
                if (parts.length == 2) {
                    assertThat(Page.of(target).anchors())
                            .as("%s in %s", link, page)
                            .contains(parts[1]);
                }
            }
            if (!page.equals(README)) {
                assertThat(README.links()).contains(page.toString());
            }
        }
    }

    @Test
    void theReadmeShowsThePipelineThatItRuns() {
        assertThat(TextFiles.read(Page.ROOT.resolve("examples/web-logs/pipeline.yaml")))
                .endsWith(README.blocks("yaml").get(0));
    }

    @TestFactory
    Stream<DynamicTest> examplesLoad() throws IOException {
        return Page.all().stream()
                .filter(page -> !page.text().startsWith("<!-- Generated"))
                .flatMap(page -> page.blocks("yaml").stream()
                        // The chart's values are installed by the chart's test.
                        .filter(block -> !block.contains("bootstrapServers"))
                        .map(block -> DynamicTest.dynamicTest(page.toString(), () -> load(page, block))));
    }

    private static void load(Page page, String block) throws IOException {
        if (block.startsWith("tests:")) {
            Weir.run("test", Files.writeString(folder.resolve("page.test.yaml"), block))
                    .done();
            return;
        }
        String pipelines = whole(block).replaceAll("\\$\\{env:\\w+}", "supplied");
        Weir checked = Weir.run("check", Files.writeString(folder.resolve("page.yaml"), pipelines));
        if (checked.code() != 0) {
            assertThat(checked.err().lines())
                    .as("only MaxMind's databases may be missing in %s:%n%s", page, pipelines)
                    .isNotEmpty()
                    .allMatch(line -> line.contains("no such file") && line.contains(".mmdb"));
        }
    }

    /** Completes an example that shows only steps, sinks or some keys of a pipeline. */
    private static String whole(String block) {
        String keys = block;
        if (block.startsWith("- ")) {
            keys = (block.matches("(?s)- (kafka|opensearch|s3|http|file|stdout|otlp|prometheus):.*")
                            ? "sink:\n"
                            : "processor:\n")
                    + block;
        } else if (!block.matches("(?s)(source|processor|route|sink):.*")) {
            return block.contains("source:") ? block : block.replaceFirst("\n", "\n  " + SOURCE);
        }
        List<String> lines = keys.lines().toList();
        String source = lines.stream().anyMatch(line -> line.startsWith("source:")) ? "" : SOURCE;
        String sink = lines.stream().anyMatch(line -> line.startsWith("sink:")) ? "" : SINK;
        return "page:\n" + (source + keys + sink).indent(2);
    }
}
