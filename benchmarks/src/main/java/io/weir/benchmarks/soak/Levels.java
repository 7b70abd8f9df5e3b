package io.weir.benchmarks.soak;

import io.weir.benchmarks.process.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one worker uses over time. It is never killed, since a restart would hide a leak. */
final class Levels {
    private static final double MEBIBYTE = 1 << 20;

    /** Steady growth from nothing would make the last third's mean 1.67 times the middle third's. */
    private static final double ALLOWED_GROWTH = 1.25;

    /** Measuring the live heap stops the worker for a full collection. */
    private static final int SAMPLES_PER_COLLECTION = 6;

    private record Figure(String name, List<Double> samples) {
        Figure(String name) {
            this(name, new ArrayList<>());
        }

        /** The mean decides. A store's peak is chance: whether a sample fell while a compaction held two copies. */
        boolean report() {
            List<DoubleSummaryStatistics> thirds = IntStream.range(0, 3)
                    .mapToObj(third -> samples.subList(third * samples.size() / 3, (third + 1) * samples.size() / 3))
                    .map(part -> part.stream().mapToDouble(Double::doubleValue).summaryStatistics())
                    .toList();
            double earlier = Math.max(thirds.get(0).getAverage(), thirds.get(1).getAverage());
            boolean level = thirds.get(2).getAverage() <= ALLOWED_GROWTH * earlier;
            System.out.print(name + ", mean (peak) by third:");
            thirds.forEach(third -> System.out.printf(Locale.ROOT, " %.1f (%.1f)", third.getAverage(), third.getMax()));
            System.out.println(level ? ": level" : ": GROWING");
            return level;
        }
    }

    private final Child worker;
    private final Path folder;
    private final Figure resident = new Figure("resident MiB");
    private final Figure heap = new Figure("live heap MiB");
    private final Figure state = new Figure("largest store on disk, MiB");
    private final Figure files = new Figure("open files");

    Levels(Child worker, Path folder) {
        this.worker = worker;
        this.folder = folder;
    }

    void sample() throws IOException {
        if (resident.samples().size() % SAMPLES_PER_COLLECTION == 0) {
            heap.samples().add(worker.liveHeapBytes() / MEBIBYTE);
        }
        resident.samples().add(worker.residentMebibytes());
        state.samples().add(largestStore(folder.toFile()) / MEBIBYTE);
        files.samples().add((double) worker.openFiles());
    }

    /** One store, not their sum, which rises and falls as the worker takes over other workers' tasks. */
    private static long largestStore(File folder) {
        File[] children = folder.listFiles(File::isDirectory);
        return Stream.of(children == null ? new File[0] : children)
                .mapToLong(child -> folder.getName().equals("rocksdb") ? size(child) : largestStore(child))
                .max()
                .orElse(0);
    }

    /** {@link File} gives nothing for what RocksDB deletes meanwhile, where a walk would throw. */
    private static long size(File file) {
        File[] children = file.listFiles();
        return children == null
                ? file.length()
                : Stream.of(children).mapToLong(Levels::size).sum();
    }

    /** Prints each figure in each third of the run, and says whether all levelled off. */
    boolean report() {
        boolean level = true;
        for (Figure figure : List.of(resident, heap, state, files)) {
            level &= figure.report();
        }
        return level;
    }
}
