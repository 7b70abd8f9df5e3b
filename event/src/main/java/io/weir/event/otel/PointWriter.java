package io.weir.event.otel;

import static io.weir.event.otel.Schema.AGGREGATION_TEMPORALITY;
import static io.weir.event.otel.Schema.BUCKETS;
import static io.weir.event.otel.Schema.BUCKET_COUNTS_LIST;
import static io.weir.event.otel.Schema.COUNT;
import static io.weir.event.otel.Schema.DESCRIPTION;
import static io.weir.event.otel.Schema.EXEMPLARS;
import static io.weir.event.otel.Schema.EXPLICIT_BOUNDS_LIST;
import static io.weir.event.otel.Schema.FLAGS;
import static io.weir.event.otel.Schema.KIND;
import static io.weir.event.otel.Schema.MAX;
import static io.weir.event.otel.Schema.METADATA;
import static io.weir.event.otel.Schema.MIN;
import static io.weir.event.otel.Schema.MONOTONIC;
import static io.weir.event.otel.Schema.NAME;
import static io.weir.event.otel.Schema.NEGATIVE;
import static io.weir.event.otel.Schema.NEGATIVE_OFFSET;
import static io.weir.event.otel.Schema.POSITIVE;
import static io.weir.event.otel.Schema.POSITIVE_OFFSET;
import static io.weir.event.otel.Schema.QUANTILE;
import static io.weir.event.otel.Schema.QUANTILES;
import static io.weir.event.otel.Schema.SCALE;
import static io.weir.event.otel.Schema.SPAN_ID;
import static io.weir.event.otel.Schema.START_TIME;
import static io.weir.event.otel.Schema.SUM;
import static io.weir.event.otel.Schema.TIME;
import static io.weir.event.otel.Schema.TRACE_ID;
import static io.weir.event.otel.Schema.UNIT;
import static io.weir.event.otel.Schema.VALUE;
import static io.weir.event.otel.Schema.ZERO_COUNT;
import static io.weir.event.otel.Schema.ZERO_THRESHOLD;

import io.opentelemetry.proto.metrics.v1.Exemplar;
import io.opentelemetry.proto.metrics.v1.ExponentialHistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.NumberDataPoint;
import io.opentelemetry.proto.metrics.v1.SummaryDataPoint;
import io.weir.event.value.Key;
import io.weir.event.value.NumberValue;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;

/** Makes the data point of a metric event. */
final class PointWriter {
    /** Data Prepper's name for the bounds, which {@code aggregate} writes too. */
    private static final Key EXPLICIT_BOUNDS = Key.of("explicitBounds");

    /** Likewise its name for {@code monotonic}. */
    static final Key IS_MONOTONIC = Key.of("isMonotonic");

    private static final Set<Key> KNOWN = Fields.known(
            NAME,
            DESCRIPTION,
            UNIT,
            KIND,
            METADATA,
            MONOTONIC,
            IS_MONOTONIC,
            AGGREGATION_TEMPORALITY,
            START_TIME,
            TIME,
            FLAGS,
            VALUE,
            EXEMPLARS,
            COUNT,
            SUM,
            MIN,
            MAX,
            BUCKETS,
            BUCKET_COUNTS_LIST,
            EXPLICIT_BOUNDS_LIST,
            EXPLICIT_BOUNDS,
            Key.of("explicitBoundsCount"),
            Key.of("bucketCounts"),
            SCALE,
            ZERO_COUNT,
            ZERO_THRESHOLD,
            POSITIVE,
            POSITIVE_OFFSET,
            NEGATIVE,
            NEGATIVE_OFFSET,
            QUANTILES);

    private PointWriter() {}

    private static void value(Fields fields, LongConsumer integer, DoubleConsumer decimal) {
        if (fields.object().get(VALUE) instanceof NumberValue number && number.isLong()) {
            integer.accept(number.longValue());
        } else if (fields.has(VALUE)) {
            decimal.accept(fields.decimal(VALUE));
        }
    }

    static NumberDataPoint.Builder number(Fields fields) {
        NumberDataPoint.Builder point = PointFields.NUMBER
                .write(fields, KNOWN, NumberDataPoint.newBuilder())
                .addAllExemplars(fields.children(EXEMPLARS, PointWriter::exemplar));
        value(fields, point::setAsInt, point::setAsDouble);
        return point;
    }

    static HistogramDataPoint.Builder histogram(Fields fields) {
        return PointFields.HISTOGRAM
                .write(fields, KNOWN, HistogramDataPoint.newBuilder())
                .addAllExemplars(fields.children(EXEMPLARS, PointWriter::exemplar))
                .addAllExplicitBounds(
                        fields.decimals(fields.has(EXPLICIT_BOUNDS_LIST) ? EXPLICIT_BOUNDS_LIST : EXPLICIT_BOUNDS))
                .addAllBucketCounts(fields.integers(BUCKET_COUNTS_LIST));
    }

    static ExponentialHistogramDataPoint.Builder exponential(Fields fields) {
        ExponentialHistogramDataPoint.Builder point = PointFields.EXPONENTIAL
                .write(fields, KNOWN, ExponentialHistogramDataPoint.newBuilder())
                .addAllExemplars(fields.children(EXEMPLARS, PointWriter::exemplar))
                .setScale(fields.integer32(SCALE))
                .setZeroCount(fields.integer(ZERO_COUNT))
                .setZeroThreshold(fields.decimal(ZERO_THRESHOLD));
        point.getPositiveBuilder()
                .setOffset(fields.integer32(POSITIVE_OFFSET))
                .addAllBucketCounts(fields.integers(POSITIVE));
        point.getNegativeBuilder()
                .setOffset(fields.integer32(NEGATIVE_OFFSET))
                .addAllBucketCounts(fields.integers(NEGATIVE));
        return point;
    }

    static SummaryDataPoint.Builder summary(Fields fields) {
        return PointFields.SUMMARY
                .write(fields, KNOWN, SummaryDataPoint.newBuilder())
                .addAllQuantileValues(fields.children(
                        QUANTILES,
                        at -> SummaryDataPoint.ValueAtQuantile.newBuilder()
                                .setQuantile(at.decimal(QUANTILE))
                                .setValue(at.decimal(VALUE))
                                .build()));
    }

    private static Exemplar exemplar(Fields fields) {
        Exemplar.Builder exemplar = Exemplar.newBuilder()
                .setTimeUnixNano(fields.time(TIME))
                .setTraceId(fields.id(TRACE_ID, SpanMapping.TRACE_ID_BYTES))
                .setSpanId(fields.id(SPAN_ID, SpanMapping.SPAN_ID_BYTES))
                .addAllFilteredAttributes(fields.attributes());
        value(fields, exemplar::setAsInt, exemplar::setAsDouble);
        return exemplar.build();
    }
}
