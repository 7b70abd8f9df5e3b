package io.weir.app;

import io.weir.app.cluster.Offsets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Processes of one pipeline file, with time-outs so short that the group soon gets over a killed one. */
public final class KillableInstances {
    private final TestCluster kafka;
    private final Path folder;
    private final Path pipelines;
    private final Path settings;

    public KillableInstances(TestCluster kafka, Path folder, String pipelines) throws IOException {
        this.kafka = kafka;
        this.folder = folder;
        this.pipelines = Files.writeString(folder.resolve("p.yaml"), pipelines);
        this.settings = Files.writeString(
                folder.resolve("k.properties"),
                "session.timeout.ms=6000\nheartbeat.interval.ms=500\ntransaction.timeout.ms=10000\n");
    }

    /** An instance finds the data that the last one of its number left. */
    public WeirProcess start(int instance) {
        return new WeirProcess(
                folder,
                "run",
                pipelines.toString(),
                "--bootstrap-server=" + kafka.address(),
                "--kafka-config=" + settings,
                "--data-dir=" + dataFolder(instance),
                "--admin=0");
    }

    public Path dataFolder(int instance) {
        return folder.resolve("data-" + instance);
    }

    /** The offsets in a topic, committed or not, which tell when a kill would land amid a transaction. */
    public long written(String topic) {
        return Offsets.ends(kafka.cluster(), List.of(topic)).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }
}
