package io.weir.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.weir.app.TestCluster;
import io.weir.app.Weir;
import io.weir.app.outside.OutsideProgram;
import io.weir.app.outside.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Requires(OutsideProgram.CHROMIUM)
class ConsoleBrowserTest {
    private static final int PATIENCE_MILLIS = 90_000;
    private static final String MARKUP = "<img src=x onerror=window.ran=1><script>window.ran=1</script>";
    private static final String PIPELINE = """
            main:
              application_id: NAME
              source: {kafka: {topic: NAME.in}}
              dlq: NAME.dlq
              processor:
                - drop_events: {drop_when: 'level == "debug"'}
                - convert_type: {key: status, type: integer}
                - enrich: {source: status, target: meaning, file: statuses.csv, column: status}
                - convert_type: {id: rank, key: meaning.rank, type: integer}
              sink: [{kafka: {topic: NAME.out}}]
            """;

    @TempDir
    static Path folder;

    private static RunningConsole console;
    private static Playwright playwright;
    private static Browser browser;

    private final List<String> complaints = new ArrayList<>();
    private Page page;

    @BeforeAll
    static void start() throws IOException {
        Files.writeString(folder.resolve("statuses.csv"), "status,rank\n418,teapot\n");
        console = new RunningConsole(folder, PIPELINE);
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(Path.of(OutsideProgram.CHROMIUM.require()))
                        .setArgs(List.of(
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync",
                                "--disable-quic")));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    }

    @AfterAll
    static void stop() {
        console.close();
        playwright.close();
    }

    @BeforeEach
    void open() {
        page = browser.newPage(new Browser.NewPageOptions().setHttpCredentials("anyone", RunningConsole.TOKEN));
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(complaints::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                complaints.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().matches("(blob:)?" + console.url + "/.*|data:.*")) {
                complaints.add(request.url());
            }
        });
        page.navigate(console.url);
    }

    @AfterEach
    void close() {
        page.close();
        assertThat(complaints).isEmpty();
    }

    private Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private void keepSendingUntil(String event, Locator seen) {
        await().atMost(TestCluster.PATIENCE).pollInSameThread().until(() -> {
            console.send(event);
            return seen.count() > 0;
        });
    }

    @Test
    void theGraphsNumbersMoveAndTheKeyboardKeepsItsPlace() {
        Locator step = page.locator(".vertex:has-text('drop_events')");
        assertThat(step).not().containsText("dropped");
        step.focus();
        console.send("{\"level\":\"debug\"}", "{\"level\":\"debug\"}");
        assertThat(step).containsText("2 dropped");
        keepSendingUntil("{}", page.locator(".edge.active text >> nth=4"));
        page.keyboard().press("Tab");
        page.keyboard().press("Enter");
        assertThat(page.locator("main pre").first()).containsText("convert_type: {key: status, type: integer}");
    }

    @Test
    void thePlaygroundExplainsADropAndMarksAnError() throws IOException {
        named(AriaRole.LINK, "Playground").click();
        assertThat(page.getByRole(AriaRole.STATUS)).containsText("event");
        named(AriaRole.TEXTBOX, "Events, one on each line").fill("{\"level\":\"debug\"}\n{\"status\":\"200\"}");
        assertThat(page.getByRole(AriaRole.STATUS)).hasText("2 events");
        assertThat(page.locator(".results details").first())
                .containsText(Pattern.compile("the condition is true.*dropped \\(filtered\\).*level == "));
        page.locator(".results summary").last().press("Enter");
        assertThat(page.locator(".results ins")).hasText("+ status 200");

        Path saved = folder.resolve("main.test.yaml");
        page.waitForDownload(() -> named(AriaRole.BUTTON, "Save as test").click())
                .saveAs(saved);
        assertThat(saved).content().contains("config: \"main.yaml\"");
        assertThat(Weir.run("test", saved).done()).contains("1 passed");

        page.locator(".editor").click();
        page.keyboard().press("Control+End");
        page.keyboard().insertText("  routng: all");
        assertThat(page.locator(".problem")).containsText(Pattern.compile("Line \\d+ .*did you mean \"routing\""));
        assertThat(page.locator(".error-line").first()).isVisible();
    }

    @Test
    void aReplayEmptiesAGroupAfterAConfirmation() throws IOException {
        console.send("{\"status\":418}", "{\"status\":418}");
        console.kafka.awaitConsumed(console.name, console.name + ".in");
        named(AriaRole.LINK, "Dead letters").first().click();
        Locator group = page.locator(".group:has(h3:text('rank'))");
        group.getByText("Replay…").press("Enter");
        page.keyboard().press("Escape");
        named(AriaRole.BUTTON, "Refresh").click();
        assertThat(group.locator(".pending b")).hasText("2");

        group.getByText("Replay…").click();
        assertThat(page.getByRole(AriaRole.DIALOG)).containsText("Replay 2 failures?");
        page.getByLabel("Resume at").fill("route");
        named(AriaRole.BUTTON, "Replay").click();
        assertThat(group).containsText("all replayed");
        await().atMost(TestCluster.PATIENCE)
                .untilAsserted(() -> assertThat(console.kafka.events(console.name + ".out"))
                        .filteredOn(event -> event.toString().contains("teapot"))
                        .hasSize(2));
    }

    @Test
    void markupInAnEventStaysText() {
        page.locator(".vertex:has-text('convert_type')").first().click();
        keepSendingUntil("{\"status\":\"" + MARKUP + "\"}", page.locator(".tap summary:has-text('onerror')"));
        named(AriaRole.BUTTON, "Pause").click();
        page.locator(".tap summary:has-text('onerror')").first().click();
        assertShownAsText(".tap pre");

        console.kafka.awaitConsumed(console.name, console.name + ".in");
        named(AriaRole.LINK, "Dead letters").first().click();
        page.locator(".group:has(h3:text('convert_type'))")
                .getByText("Show records")
                .click();
        page.locator(".records summary").first().click();
        assertShownAsText(".records pre");
        named(AriaRole.BUTTON, "Open in playground").click();
        assertShownAsText(".results pre");
    }

    private void assertShownAsText(String selector) {
        assertThat(page.locator(selector).first()).containsText(MARKUP);
        assertThat(page.locator("main img, main script")).hasCount(0);
        assertThat(page.evaluate("window.ran")).isNull();
    }

    @Test
    void withoutTheTokenNothingLoadsAndWithoutTheServerItSaysSo() {
        try (Page stranger = browser.newPage()) {
            assertThat(Stream.of("/", "/api/overview")
                            .map(path ->
                                    stranger.request().get(console.url + path).status()))
                    .containsOnly(401);
        }
        assertThat(page.locator(".graph")).isVisible();
        page.context().setOffline(true);
        assertThat(page.locator("#connection")).containsText("Disconnected");
        page.context().setOffline(false);
        assertThat(page.locator("#connection")).isHidden();
    }
}
