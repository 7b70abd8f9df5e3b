package io.weir.processors.redact;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.event.Event;
import io.weir.event.FieldPath;
import io.weir.event.Limits;
import io.weir.event.Origin;
import io.weir.event.value.Json;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class LibraryRuleTest {
    /** Tokens are put together here, so that no scanner of repositories takes this file for a leak. */
    private static String filler(int length) {
        return "aB3dE6gH9k".repeat(10).substring(0, length);
    }

    /** In a sample that must match, «» marks what is hidden. */
    private record Samples(LibraryRule rule, List<String> samples) {}

    private static Samples of(LibraryRule rule, String... samples) {
        return new Samples(rule, List.of(samples));
    }

    private static final List<Samples> SAMPLES = List.of(
            of(
                    LibraryRule.PRIVATE_KEY,
                    "k «-----BEGIN RSA PRIVATE KEY-----\nMIIB\n-----END RSA PRIVATE KEY-----» ok",
                    "cut «-----BEGIN PRIVATE KEY-----\nMIIB»",
                    "-----BEGIN PUBLIC KEY-----\nMIIB\n-----END PUBLIC KEY-----"),
            of(
                    LibraryRule.URL_PASSWORD,
                    "postgres://app:«s3cr@t»@db:5432/x",
                    "redis://:«pw»@cache",
                    "https://host:8443/a@b",
                    "ssh://git@host"),
            of(LibraryRule.BEARER_TOKEN, "Authorization: Bearer «abc123.def-456==»", "the bearer certificate expired"),
            of(
                    LibraryRule.BASIC_CREDENTIALS,
                    "Authorization: Basic «dXNlcjpwYXNz»",
                    "Basic authentication failed",
                    "basic plan"),
            of(
                    LibraryRule.JWT,
                    "t=«eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.c2ln»;",
                    "eyJhbGciOiJub25lIn0",
                    "heyJude.and.more"),
            of(
                    LibraryRule.AWS_ACCESS_KEY,
                    "«AKIA" + "A1B2".repeat(4) + "»",
                    "«ASIA" + "A1B2".repeat(4) + "»",
                    "AKIA1234",
                    "ASIA PACIFIC"),
            of(
                    LibraryRule.AWS_SECRET_KEY,
                    "aws_secret_access_key = «" + filler(40) + "»",
                    "\"SecretAccessKey\":\"«" + filler(40) + "»\"",
                    "commit " + filler(40)),
            of(LibraryRule.AZURE_STORAGE_KEY, "AccountKey=«" + filler(86) + "==»;", "AccountKey=short"),
            of(LibraryRule.GOOGLE_API_KEY, "key=«AIza" + filler(35) + "»&", "AIza" + filler(20)),
            of(LibraryRule.GOOGLE_OAUTH_TOKEN, "«ya29." + filler(40) + "».", "maya29.com"),
            of(LibraryRule.GITHUB_TOKEN, "«ghp_" + filler(36) + "»", "«github_pat_" + filler(82) + "»", "ghp_short"),
            of(LibraryRule.GITLAB_TOKEN, "«glpat-" + filler(20) + "»", "glpat-docs"),
            of(LibraryRule.NPM_TOKEN, "«npm_" + filler(36) + "»", "npm_config_cache"),
            of(LibraryRule.PYPI_TOKEN, "«pypi-AgE" + filler(60) + "»", "pypi-mirror"),
            of(LibraryRule.SLACK_TOKEN, "«xoxb-" + "12345-" + filler(24) + "»", "xoxo-hugs-and-kisses"),
            of(
                    LibraryRule.SLACK_WEBHOOK,
                    "https://hooks.slack.com/services/«T01/B02/" + filler(24) + "»",
                    "https://hooks.slack.com/help"),
            of(
                    LibraryRule.STRIPE_KEY,
                    "«sk_live_" + filler(24) + "»",
                    "«whsec_" + filler(32) + "»",
                    "pk_live_" + filler(24)),
            of(LibraryRule.SENDGRID_KEY, "«SG." + filler(22) + "." + filler(43) + "»", "MSG.sent.ok"),
            of(LibraryRule.VAULT_TOKEN, "«hvs." + filler(24) + "»", "hvs.example.com"),
            of(
                    LibraryRule.EMAIL,
                    "to <«a.b+c@mail.example.org»>.",
                    "'«zoë@exämple.de»'",
                    "«o'neil@example.com»",
                    "root@localhost",
                    "left-pad@1.3.0"),
            of(
                    LibraryRule.IBAN,
                    "«DE89370400440532013000»",
                    "«GB82 WEST 1234 5698 7654 32».",
                    "«BE68 5390 0754 7034» EUR",
                    "DE88370400440532013000"),
            of(
                    LibraryRule.PAYMENT_CARD,
                    "«4111111111111111»",
                    "«5555-5555-5555-4444»",
                    "«3782 822463 10005»",
                    "«4111 1111 1111 1111» 124",
                    "2024 «4111 1111 1111 1111»",
                    "pan_«4111111111111111»",
                    "4111111111111112",
                    "1700000000004",
                    "0.4111111111111111",
                    "a4111111111111111f"),
            of(
                    LibraryRule.US_SSN,
                    "«123-45-6789».",
                    "«123 45 6789»",
                    "000-45-6789",
                    "666-45-6789",
                    "123-00-6789",
                    "123-45-0000",
                    "1123-45-6789"),
            of(
                    LibraryRule.PHONE,
                    "«(212) 555-0142»",
                    "«+1 212.555.0142».",
                    "«+44 20 7946 0958»",
                    "2024-01-01 10:00:00 +0100",
                    "2125550142",
                    "200 512 10245"),
            of(
                    LibraryRule.MAC_ADDRESS,
                    "«00:1a:2B:3c:4d:5e»",
                    "mac:«00-1a-2b-3c-4d-5e»",
                    "«001a.2b3c.4d5e»",
                    "00:1a:2b:3c:4d",
                    "00:1a:2b:3c:4d:5e:6f"),
            of(
                    LibraryRule.IPV6,
                    "[«2001:db8::1»]:443",
                    "«::1»",
                    "ip:«fe80::»",
                    "«11:22:33:44:55:66:77:88»",
                    "«2001:0db8:0:0:0:0:0:1»",
                    "«::ffff:192.0.2.1»",
                    "10:15:30",
                    "std::vector",
                    "a :: b",
                    "00:1a:2b:3c:4d:5e"),
            of(LibraryRule.IPV4, "from «192.0.2.17»:80", "«10.0.0.1».", "256.1.1.1", "1.2.3.4.5", "v1.2.3.4"));

    @Test
    void everyRuleHasSamplesOfBothKinds() {
        assertThat(SAMPLES).extracting(Samples::rule).containsExactlyElementsOf(LibraryRule.ALL.members());
        assertThat(SAMPLES)
                .allSatisfy(rule -> assertThat(rule.samples())
                        .anyMatch(text -> text.contains("«"))
                        .anyMatch(text -> !text.contains("«")));
    }

    @TestFactory
    Stream<DynamicTest> hidesWhatIsMarkedAndNothingElse() {
        return SAMPLES.stream()
                .flatMap(rule -> rule.samples().stream()
                        .map(marked -> DynamicTest.dynamicTest(rule.rule() + " " + marked, () -> {
                            Scanner scanner = new Scanner(List.of(new Scanner.Rule(
                                    Scope.WHOLE,
                                    Triggers.bit(rule.rule()),
                                    rule.rule().finder(Limits.DEFAULT),
                                    match -> TextValue.of("«" + match.string() + "»"),
                                    List.of(),
                                    new LongAdder())));
                            assertThat(scanner.redactUndecoded(TextValue.of(marked.replaceAll("[«»]", "")))
                                            .string())
                                    .isEqualTo(marked);
                        })));
    }

    @Test
    void noMatchOfAMutatedSampleLacksATrigger() {
        Random random = new Random(5);
        String alphabet = "019afAFzZ .:-_+@/()=";
        for (Samples rule : SAMPLES) {
            Finder finder = rule.rule().finder(Limits.DEFAULT);
            for (int round = 0; round < 5000; round++) {
                StringBuilder text = new StringBuilder(
                        rule.samples().get(round % rule.samples().size()).replaceAll("[«»]", ""));
                for (int edit = random.nextInt(4); edit >= 0; edit--) {
                    int position = random.nextInt(text.length() + 1);
                    text.replace(
                            position,
                            position + random.nextInt(2),
                            String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())))
                                    .repeat(random.nextInt(2)));
                }
                TextValue mutated = TextValue.of(text.toString());
                if (finder.replaceAll(mutated, match -> TextValue.EMPTY) != mutated) {
                    assertThat(Triggers.of(Triggers.bit(rule.rule())).in(mutated) & Triggers.bit(rule.rule()))
                            .as("%s in %s", rule.rule(), mutated)
                            .isNotZero();
                }
            }
        }
    }

    @Test
    void aTriggerIsFoundAnywhereInALongText() {
        for (int length = 40; length < 140; length++) {
            for (int before = 0; before <= length; before++) {
                String text = "~".repeat(before) + "DE44ABCDEFGHIJK" + "é".repeat((length - before) / 2);
                assertThat(Triggers.of(-1).in(TextValue.of(text))).as(text).isEqualTo(Triggers.bit(LibraryRule.IBAN));
            }
        }
    }

    @Test
    void skippingCleanInputGivesWhatScanningEveryValueGives() {
        List<String> values = List.of(
                "1",
                "\"plain, and long enough for the walk in quarters: größer als nötig\"",
                "[\"a\",{\"b\":2}]",
                "{\"a\":\"x\",\"b\":{\"c\":0}}",
                "\"ops@example.org\"",
                "\"ops\\u0040example.org\"",
                "{\"a\":[\"ops@example.org\"]}",
                "{\"a\":\"ops@example.org\",\"a\":1}");
        List<FieldPath> paths =
                Stream.of("a", "b", "c.a", "c.b.d", "e").map(FieldPath::parse).toList();
        Random random = new Random(11);
        for (int round = 0; round < 5000; round++) {
            Supplier<String> value = () -> values.get(random.nextInt(random.nextInt(4) == 0 ? values.size() : 4));
            String json = "{\"a\":%s,\"b\":%s,\"c\":%s,\"%s\":%s}"
                    .formatted(value.get(), value.get(), values.get(3), random.nextBoolean() ? "a" : "d", value.get());
            Event event = new Event((ObjectValue) Json.parse(json), new Origin("in", 0, 0, 0, null, List.of(), 0));
            for (int edit = random.nextInt(3); edit > 0; edit--) {
                event.put(paths.get(random.nextInt(paths.size())), Json.parse(value.get()));
            }
            Event oracle = event.copy();
            emailScanner(Triggers.bit(LibraryRule.EMAIL)).apply(event);
            emailScanner(Scanner.ALWAYS).apply(oracle);
            assertThat(event.body().toString())
                    .isEqualTo(oracle.body().toString())
                    .doesNotContain("example.org");
        }
    }

    private static final Finder EMAIL = LibraryRule.EMAIL.finder(Limits.DEFAULT);

    private static Scanner emailScanner(long trigger) {
        return new Scanner(List.of(
                new Scanner.Rule(Scope.WHOLE, trigger, EMAIL, match -> TextValue.EMPTY, List.of(), new LongAdder())));
    }

    @Test
    void longRepetitiveTextStaysWithinTheBudget() {
        for (String unit : List.of(
                "a", "a.", "a'", "1", "1 ", "4111 ", "a:", "a-", "eyJ-", "://a:", "bearer ", "AB12 ", " ", "a@",
                "SG.a-")) {
            TextValue text = TextValue.of(unit.repeat(20_000));
            for (LibraryRule rule : LibraryRule.ALL.members()) {
                org.assertj.core.api.Assertions.assertThatCode(
                                () -> rule.finder(Limits.DEFAULT).replaceAll(text, match -> match))
                        .as("%s on %s", rule, unit)
                        .doesNotThrowAnyException();
            }
        }
    }
}
