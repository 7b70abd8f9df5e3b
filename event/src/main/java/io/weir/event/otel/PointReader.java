package io.weir.event.otel;

import static io.weir.event.otel.Schema.ATTRIBUTES;
import static io.weir.event.otel.Schema.EXEMPLARS;
import static io.weir.event.otel.Schema.NEGATIVE;
import static io.weir.event.otel.Schema.NEGATIVE_OFFSET;
import static io.weir.event.otel.Schema.POSITIVE;
import static io.weir.event.otel.Schema.POSITIVE_OFFSET;
import static io.weir.event.otel.Schema.QUANTILE;
import static io.weir.event.otel.Schema.QUANTILES;
import static io.weir.event.otel.Schema.SCALE;
import static io.weir.event.otel.Schema.SPAN_ID;
import static io.weir.event.otel.Schema.TIME;
import static io.weir.event.otel.Schema.TRACE_ID;
import static io.weir.event.otel.Schema.VALUE;
import static io.weir.event.otel.Schema.ZERO_COUNT;
import static io.weir.event.otel.Schema.ZERO_THRESHOLD;

import io.opentelemetry.proto.metrics.v1.Exemplar;
import io.opentelemetry.proto.metrics.v1.ExponentialHistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.NumberDataPoint;
import io.opentelemetry.proto.metrics.v1.SummaryDataPoint;
import io.weir.event.value.ArrayValue;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.Value;
import java.util.List;

/** Adds a data point's fields to its event. */
final class PointReader {
    private PointReader() {}

    private static ArrayValue counts(List<Long> counts) {
        return Fields.array(counts, count -> NumberValue.of(count.longValue()));
    }

    static void number(NumberDataPoint point, ObjectValue.Builder body) {
        PointFields.NUMBER.read(point, point.getAttributesList(), body);
        if (point.hasAsDouble()) {
            body.put(VALUE, Fields.number(point.getAsDouble()));
        } else if (point.hasAsInt()) {
            body.put(VALUE, NumberValue.of(point.getAsInt()));
        }
        body.put(EXEMPLARS, Fields.array(point.getExemplarsList(), PointReader::exemplar));
    }

    static void histogram(HistogramDataPoint point, ObjectValue.Builder body) {
        PointFields.HISTOGRAM.read(point, point.getAttributesList(), body);
        Histograms.putBuckets(body, point.getExplicitBoundsList(), point.getBucketCountsList());
        body.put(EXEMPLARS, Fields.array(point.getExemplarsList(), PointReader::exemplar));
    }

    static void exponential(ExponentialHistogramDataPoint point, ObjectValue.Builder body) {
        PointFields.EXPONENTIAL.read(point, point.getAttributesList(), body);
        body.put(SCALE, NumberValue.of(point.getScale()))
                .put(ZERO_COUNT, NumberValue.of(point.getZeroCount()))
                .put(ZERO_THRESHOLD, Fields.number(point.getZeroThreshold()))
                .put(POSITIVE_OFFSET, NumberValue.of(point.getPositive().getOffset()))
                .put(POSITIVE, counts(point.getPositive().getBucketCountsList()))
                .put(NEGATIVE_OFFSET, NumberValue.of(point.getNegative().getOffset()))
                .put(NEGATIVE, counts(point.getNegative().getBucketCountsList()))
                .put(EXEMPLARS, Fields.array(point.getExemplarsList(), PointReader::exemplar));
    }

    static void summary(SummaryDataPoint point, ObjectValue.Builder body) {
        PointFields.SUMMARY.read(point, point.getAttributesList(), body);
        body.put(
                QUANTILES,
                Fields.array(
                        point.getQuantileValuesList(),
                        at -> ObjectValue.builder()
                                .put(QUANTILE, Fields.number(at.getQuantile()))
                                .put(VALUE, Fields.number(at.getValue()))
                                .build()));
    }

    private static Value exemplar(Exemplar exemplar) {
        return ObjectValue.builder()
                .put(TIME, Times.text(exemplar.getTimeUnixNano()))
                .put(
                        VALUE,
                        exemplar.hasAsInt()
                                ? NumberValue.of(exemplar.getAsInt())
                                : Fields.number(exemplar.getAsDouble()))
                .put(TRACE_ID, SpanMapping.reference(exemplar.getTraceId(), SpanMapping.TRACE_ID_BYTES))
                .put(SPAN_ID, SpanMapping.reference(exemplar.getSpanId(), SpanMapping.SPAN_ID_BYTES))
                .put(ATTRIBUTES, AnyValues.object(exemplar.getFilteredAttributesList()))
                .build();
    }
}
