package io.weir.event.otel;

import static io.weir.event.otel.Schema.AGGREGATION_TEMPORALITY;
import static io.weir.event.otel.Schema.DESCRIPTION;
import static io.weir.event.otel.Schema.KIND;
import static io.weir.event.otel.Schema.METADATA;
import static io.weir.event.otel.Schema.MONOTONIC;
import static io.weir.event.otel.Schema.NAME;
import static io.weir.event.otel.Schema.UNIT;

import io.opentelemetry.proto.metrics.v1.AggregationTemporality;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.weir.event.value.BooleanValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A metric, both ways: one event for each of its points. */
final class MetricMapping {
    private static final Map<Value, Metric.DataCase> KINDS = Stream.of(Metric.DataCase.values())
            .filter(kind -> kind != Metric.DataCase.DATA_NOT_SET)
            .collect(Collectors.toUnmodifiableMap(kind -> TextValue.of(kind.name()), kind -> kind));

    private MetricMapping() {}

    static boolean isKind(@Nullable Value value) {
        return value instanceof TextValue && KINDS.containsKey(value);
    }

    /** Gives each point the fields of its metric. */
    static void read(Metric metric, Consumer<ObjectValue.Builder> points) {
        ObjectValue.Builder head = ObjectValue.builder()
                .put(NAME, TextValue.of(metric.getName()))
                .put(DESCRIPTION, TextValue.of(metric.getDescription()))
                .put(UNIT, TextValue.of(metric.getUnit()))
                .put(KIND, TextValue.of(metric.getDataCase().name()));
        if (metric.getMetadataCount() > 0) {
            head.put(METADATA, AnyValues.object(metric.getMetadataList()));
        }
        switch (metric.getDataCase()) {
            case GAUGE -> each(head, metric.getGauge().getDataPointsList(), PointReader::number, points);
            case SUM -> {
                head.put(MONOTONIC, BooleanValue.of(metric.getSum().getIsMonotonic()));
                temporality(head, metric.getSum().getAggregationTemporalityValue());
                each(head, metric.getSum().getDataPointsList(), PointReader::number, points);
            }
            case HISTOGRAM -> {
                temporality(head, metric.getHistogram().getAggregationTemporalityValue());
                each(head, metric.getHistogram().getDataPointsList(), PointReader::histogram, points);
            }
            case EXPONENTIAL_HISTOGRAM -> {
                temporality(head, metric.getExponentialHistogram().getAggregationTemporalityValue());
                each(head, metric.getExponentialHistogram().getDataPointsList(), PointReader::exponential, points);
            }
            case SUMMARY -> each(head, metric.getSummary().getDataPointsList(), PointReader::summary, points);
            case DATA_NOT_SET -> {}
        }
    }

    private static void temporality(ObjectValue.Builder head, int number) {
        head.put(AGGREGATION_TEMPORALITY, Fields.constant(number, AggregationTemporality.getDescriptor()));
    }

    private static <P> void each(
            ObjectValue.Builder head,
            List<P> list,
            BiConsumer<P, ObjectValue.Builder> read,
            Consumer<ObjectValue.Builder> points) {
        ObjectValue shared = head.build();
        for (P point : list) {
            ObjectValue.Builder body = shared.toBuilder();
            read.accept(point, body);
            points.accept(body);
        }
    }

    /** A metric of one point. */
    static Metric write(Fields fields) {
        Metric.Builder metric = Metric.newBuilder()
                .setName(fields.text(NAME))
                .setDescription(fields.text(DESCRIPTION))
                .setUnit(fields.text(UNIT))
                .addAllMetadata(AnyValues.pairs(fields.child(METADATA).object()));
        int temporality = fields.constant(AGGREGATION_TEMPORALITY, AggregationTemporality.getDescriptor());
        switch (KINDS.getOrDefault(TextValue.of(fields.text(KIND)), Metric.DataCase.DATA_NOT_SET)) {
            case GAUGE -> metric.getGaugeBuilder().addDataPoints(PointWriter.number(fields));
            case SUM ->
                metric.getSumBuilder()
                        .setIsMonotonic(fields.flag(fields.has(MONOTONIC) ? MONOTONIC : PointWriter.IS_MONOTONIC))
                        .setAggregationTemporalityValue(temporality)
                        .addDataPoints(PointWriter.number(fields));
            case HISTOGRAM ->
                metric.getHistogramBuilder()
                        .setAggregationTemporalityValue(temporality)
                        .addDataPoints(PointWriter.histogram(fields));
            case EXPONENTIAL_HISTOGRAM ->
                metric.getExponentialHistogramBuilder()
                        .setAggregationTemporalityValue(temporality)
                        .addDataPoints(PointWriter.exponential(fields));
            case SUMMARY -> metric.getSummaryBuilder().addDataPoints(PointWriter.summary(fields));
            case DATA_NOT_SET -> throw Fields.wrong(KIND, "GAUGE, SUM, HISTOGRAM, EXPONENTIAL_HISTOGRAM or SUMMARY");
        }
        return metric.build();
    }

    /** Joins the points of each metric. */
    static List<Metric> merge(List<Metric> points) {
        Map<Metric, Metric.Builder> merged = new LinkedHashMap<>();
        for (Metric point : points) {
            // Merging appends every repeated field, and the metadata must stand once.
            merged.computeIfAbsent(withoutPoints(point), Metric::toBuilder)
                    .mergeFrom(point.toBuilder().clearMetadata().build());
        }
        return merged.values().stream().map(Metric.Builder::build).toList();
    }

    private static Metric withoutPoints(Metric metric) {
        Metric.Builder head = metric.toBuilder();
        switch (metric.getDataCase()) {
            case GAUGE -> head.getGaugeBuilder().clearDataPoints();
            case SUM -> head.getSumBuilder().clearDataPoints();
            case HISTOGRAM -> head.getHistogramBuilder().clearDataPoints();
            case EXPONENTIAL_HISTOGRAM -> head.getExponentialHistogramBuilder().clearDataPoints();
            case SUMMARY -> head.getSummaryBuilder().clearDataPoints();
            case DATA_NOT_SET -> {}
        }
        return head.build();
    }
}
