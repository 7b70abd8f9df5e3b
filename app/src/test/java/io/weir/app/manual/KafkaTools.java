package io.weir.app.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.tools.AclCommand;
import org.apache.kafka.tools.TopicCommand;

/** Kafka's own tools. A JVM for each call would take a minute, so their scripts note the calls, which then run here. */
final class KafkaTools {
    private static final Map<String, Consumer<String[]>> TOOLS =
            Map.of("kafka-topics.sh", TopicCommand::main, "kafka-acls.sh", AclCommand::main);

    private KafkaTools() {}

    static void runScript(Desk desk, String command) throws IOException {
        for (String tool : TOOLS.keySet()) {
            Path script = desk.write("bin/" + tool, "#!/bin/sh\n(printf '%s\\t' " + tool + " \"$@\"; echo) >>calls\n");
            assertThat(script.toFile().setExecutable(true)).isTrue();
        }
        desk.run(command).done();
        for (String call : Files.readAllLines(desk.folder().resolve("calls"))) {
            List<String> words = Stream.of(call.split("\t"))
                    .map(word -> word.endsWith(".properties")
                            ? desk.folder().resolve(word).toString()
                            : word)
                    .toList();
            Exit.setExitProcedure((code, message) -> assertThat(code).as(call).isZero());
            try {
                TOOLS.get(words.get(0)).accept(words.stream().skip(1).toArray(String[]::new));
            } finally {
                Exit.resetExitProcedure();
            }
        }
    }
}
