package io.weir.testkit;

import io.weir.config.option.Binder;
import io.weir.config.option.Option;
import io.weir.config.yaml.InvalidConfiguration;
import io.weir.config.yaml.Node;
import io.weir.config.yaml.Position;
import io.weir.config.yaml.Problems;
import io.weir.config.yaml.YamlReader;
import io.weir.language.Syntax;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One test of a {@code *.test.yaml} file. A test or a file that cannot be read is a test that fails. */
public final class PipelineTest {
    /** Where every test's clock starts. */
    public static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    private record Suite(@Option(doc = "The tests.") List<Node> tests) {}

    private final Path file;
    private final String name;
    private final Supplier<List<String>> body;

    private PipelineTest(Path file, String name, Supplier<List<String>> body) {
        this.file = file;
        this.name = name;
        this.body = body;
    }

    /** The tests in a file, or in the {@code *.test.yaml} files at any depth of a folder. */
    public static List<PipelineTest> discover(Path path) {
        if (!Files.isDirectory(path)) {
            Problems problems = new Problems();
            return of(YamlReader.read(path, problems), path, problems);
        }
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(
                            found -> found.toString().matches("(?is).*\\.test\\.ya?ml") && Files.isRegularFile(found))
                    .sorted()
                    .flatMap(found -> discover(found).stream())
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of(
                    new PipelineTest(path, "the folder can be read", () -> List.of(String.valueOf(e.getMessage()))));
        }
    }

    /** The tests in a test file's text. Relative names resolve as if it stood in {@code file}. */
    public static List<PipelineTest> parse(String text, Path file) {
        Problems problems = new Problems();
        return of(YamlReader.parse(text, file, problems), file, problems);
    }

    private static List<PipelineTest> of(List<Node> documents, Path file, Problems problems) {
        if (documents.isEmpty() && problems.errorCount() == 0) {
            problems.error(Position.of(file), "the file has no tests");
        }
        List<PipelineTest> tests = new ArrayList<>();
        for (Node document : documents) {
            Suite suite = binder(problems).bind(document, Suite.class, "a test file");
            for (Node node : suite == null ? List.<Node>of() : suite.tests()) {
                Node name = node instanceof Node.Mapping mapping ? mapping.get("name") : null;
                tests.add(new PipelineTest(
                        file,
                        name instanceof Node.Scalar given
                                ? given.text()
                                : "line " + node.position().line(),
                        () -> TestRun.run(node)));
            }
        }
        if (problems.errorCount() > 0) {
            tests.add(new PipelineTest(file, "the file can be read", () -> {
                problems.check();
                return List.of();
            }));
        }
        return tests;
    }

    static Binder binder(Problems problems) {
        return new Binder(Syntax.DEFAULT, Path::resolve, problems);
    }

    public Path file() {
        return file;
    }

    public String name() {
        return name;
    }

    /** Runs the test, and gives the lines that say why it failed, or none if it passed. */
    public List<String> run() {
        try {
            return body.get();
        } catch (InvalidConfiguration | IllegalArgumentException e) {
            return String.valueOf(e.getMessage()).lines().toList();
        } catch (RuntimeException e) {
            return Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
                    .map(Throwable::toString)
                    .toList();
        }
    }
}
