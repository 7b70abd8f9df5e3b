package io.weir.event.otel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Message;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.LogsData;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.opentelemetry.proto.trace.v1.TracesData;
import io.weir.event.Event;
import io.weir.event.Limits;
import io.weir.event.Origin;
import io.weir.event.value.EventFailure;
import io.weir.event.value.Json;
import io.weir.event.value.ObjectValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OtlpMappingTest {
    private static final String RESOURCE_JSON = """
            "resource": {"attributes": [{"key": "service.name", "value": {"stringValue": "ferry"}}], "droppedAttributesCount": 1},
            "schemaUrl": "urn:resource" """;
    private static final String SCOPE_JSON = """
            "scope": {"name": "dock", "version": "3", "attributes": [{"key": "s", "value": {"boolValue": true}}], "droppedAttributesCount": 2},
            "schemaUrl": "urn:scope" """;
    private static final String IDS =
            "\"traceId\": \"00112233445566778899AABBCCDDEEFF\", \"spanId\": \"0102030405060708\"";
    private static final String EVERY_TYPE = """
            "attributes": [{"key": "a", "value": {"stringValue": "ø \\" \\n"}}, {"key": "a.b", "value": {"intValue": "-9223372036854775808"}},
              {"key": "whole", "value": {"doubleValue": 3}}, {"key": "huge", "value": {"doubleValue": 1e300}},
              {"key": "nan", "value": {"doubleValue": "NaN"}}, {"key": "raw", "value": {"bytesValue": "/wA="}}, {"key": "none", "value": {}},
              {"key": "list", "value": {"arrayValue": {"values": [{"intValue": 1}, {"arrayValue": {}}, {"kvlistValue": {}}]}}},
              {"key": "map", "value": {"kvlistValue": {"values": [{"key": "bytesValue", "value": {"stringValue": "not base64!"}}]}}}]""";
    private static final String POINT =
            "\"startTimeUnixNano\": \"5\", \"timeUnixNano\": \"1704067200000000007\", \"flags\": 1, " + EVERY_TYPE;
    private static final String EXEMPLAR =
            "\"exemplars\": [{\"timeUnixNano\": 9, \"asDouble\": 0.5, " + IDS + "}, {\"asInt\": \"4\"}]";

    private static ObjectValue request(String signal, String list, String items) {
        return (ObjectValue) Json.parse("{\"resource%1$s\": [{%2$s, \"scope%1$s\": [{%3$s, \"%4$s\": [%5$s]}]}]}"
                .formatted(signal, RESOURCE_JSON, SCOPE_JSON, list, items));
    }

    private static List<Event> decode(Signal signal, byte[] request, Limits limits) {
        return OtlpCodecs.protobuf(Optional.of(signal), limits).decode(request, Origin.NONE);
    }

    /** By way of JSON text, as through a topic. */
    private static List<ObjectValue> assertComesBack(Signal signal, ObjectValue json) {
        Message sent = OtlpJson.read(json, signal.emptyRequest().newBuilderForType());
        List<ObjectValue> bodies = decode(signal, sent.toByteArray(), Limits.DEFAULT).stream()
                .map(event -> (ObjectValue) Json.parse(event.body().toString()))
                .toList();

        assertThat(bodies).allMatch(body -> Signal.of(new Event(body, Origin.NONE)) == signal);
        assertThat(OtlpItem.request(
                        signal,
                        bodies.stream().map(body -> OtlpItem.of(signal, body)).toList()))
                .isEqualTo(sent);
        return bodies;
    }

    @Test
    void everyFieldOfASpanComesBack() {
        List<ObjectValue> spans =
                assertComesBack(Signal.TRACE, request("Spans", "spans", """
                {%1$s, "parentSpanId": "0807060504030201", "traceState": "k=v", "flags": 4294967295, "name": "board", "kind": 3,
                 "startTimeUnixNano": "1704067200000000001", "endTimeUnixNano": 1704067201000000000, %2$s, "droppedAttributesCount": 3,
                 "events": [{"timeUnixNano": "18446744073709551615", "name": "late", %2$s, "droppedAttributesCount": 4}], "droppedEventsCount": 5,
                 "links": [{%1$s, "traceState": "l=m", "flags": 256, %2$s, "droppedAttributesCount": 6}], "droppedLinksCount": 7,
                 "status": {"code": "STATUS_CODE_ERROR", "message": "full"}, "fromALaterVersion": 1},
                {%1$s, "kind": 77, "status": {}}""".formatted(IDS, EVERY_TYPE)));

        assertThat(spans.get(0).toString())
                .contains(
                        "\"traceId\":\"00112233445566778899aabbccddeeff\"",
                        "\"kind\":\"SPAN_KIND_CLIENT\",\"startTime\":\"2024-01-01T00:00:00.000000001Z\"",
                        "\"durationInNanos\":999999999,\"status\":{\"code\":2,\"message\":\"full\"}",
                        "\"a.b\":-9223372036854775808,\"whole\":3.0",
                        "\"serviceName\":\"ferry\"");
    }

    @Test
    void everyFieldOfALogComesBack() {
        assertComesBack(Signal.LOG, request("Logs", "logRecords", """
                {%s, "timeUnixNano": "7", "observedTimeUnixNano": "8", "severityNumber": 13, "severityText": "WARN", "flags": 1,
                 "body": {"kvlistValue": {"values": [{"key": "k", "value": {"intValue": 2}}]}}, "eventName": "gate.closed", %s,
                 "droppedAttributesCount": 1}, {}""".formatted(IDS, EVERY_TYPE)));
    }

    @Test
    void everyKindOfMetricComesBack() {
        List<ObjectValue> points =
                assertComesBack(Signal.METRIC, request("Metrics", "metrics", """
                {"name": "g", "unit": "m", "description": "d", "metadata": [{"key": "k", "value": {"intValue": 1}}],
                 "gauge": {"dataPoints": [{%1$s, "asDouble": 2, %2$s}, {%1$s, "asDouble": "-Infinity"}, {%1$s}]}},
                {"name": "s", "sum": {"isMonotonic": true, "aggregationTemporality": 1, "dataPoints": [{%1$s, "asInt": "9007199254740993"}]}},
                {"name": "h", "histogram": {"aggregationTemporality": 2, "dataPoints": [
                  {%1$s, "count": 3, "sum": 4.5, "min": 0, "max": 4, "explicitBounds": [1, 2], "bucketCounts": [2, 0, 1], %2$s}, {%1$s}]}},
                {"name": "e", "exponentialHistogram": {"aggregationTemporality": 2, "dataPoints": [{%1$s, "count": 6, "sum": 1, "scale": -2,
                  "zeroCount": 1, "zeroThreshold": 0.01, "positive": {"offset": -1, "bucketCounts": [1, 2]}, "negative": {"bucketCounts": [2]}}]}},
                {"name": "q", "summary": {"dataPoints": [{%1$s, "count": 2, "sum": 3, "quantileValues": [{"quantile": 0.5, "value": "NaN"}]}]}}""".formatted(POINT, EXEMPLAR)));

        assertThat(points).hasSize(8);
        assertThat(points.get(4).get("buckets"))
                .hasToString(
                        "[{\"max\":1.0,\"count\":2},{\"min\":1.0,\"max\":2.0,\"count\":0},{\"min\":2.0,\"count\":1}]");
    }

    @Test
    void aHistogramInDataPreppersNamesKeepsItsBounds() {
        OtlpItem item = OtlpItem.of(Signal.METRIC, (ObjectValue) Json.parse("""
                {"kind": "HISTOGRAM", "name": "wait", "count": 3, "explicitBounds": [5.0], "explicitBoundsCount": 1,
                 "bucketCountsList": [1, 2], "bucketCounts": 2, "pier": 4, "attributes": {"pier": 4}}"""));
        HistogramDataPoint point = ((Metric) item.content()).getHistogram().getDataPoints(0);

        assertThat(point.getExplicitBoundsList()).containsExactly(5.0);
        assertThat(AnyValues.object(point.getAttributesList())).hasToString("{\"pier\":4}");
    }

    @Test
    void anyEventGoesOutAsALog() {
        OtlpItem item = OtlpItem.of(Signal.LOG, (ObjectValue) Json.parse(
                "{\"message\": \"hello\", \"severity\": \"info\", \"pier\": 4, \"serviceName\": \"ferry\"}"));
        LogRecord log = (LogRecord) item.content();

        assertThat(log.getBody().getStringValue()).isEqualTo("hello");
        assertThat(log.getSeverityText()).isEqualTo("info");
        assertThat(AnyValues.object(log.getAttributesList())).hasToString("{\"pier\":4}");
        assertThat(AnyValues.object(item.resource().getAttributesList())).hasToString("{\"service.name\":\"ferry\"}");
    }

    @Test
    void theCountThatAggregateWritesIsAMonotonicSum() {
        ObjectValue count = (ObjectValue) Json.parse("{\"kind\": \"SUM\", \"isMonotonic\": true, \"value\": 2.0}");

        Metric metric = (Metric) OtlpItem.of(Signal.METRIC, count).content();

        assertThat(metric.getSum().getIsMonotonic()).isTrue();
        assertThat(metric.getSum().getDataPoints(0).getAttributesList()).isEmpty();
    }

    @Test
    void aFieldThatOtlpCannotHoldIsNamed() {
        Map.of(
                        "\"traceId\": \"xyz\"",
                        "traceId must be 32 hex digits",
                        IDS + ", \"startTime\": \"noon\"",
                        "startTime must be an RFC 3339 time",
                        IDS + ", \"kind\": \"server\"",
                        "kind must be a name such as SPAN_KIND_INTERNAL",
                        IDS + ", \"attributes\": []",
                        "attributes must be an object",
                        IDS + ", \"traceFlags\": 4294967297",
                        "traceFlags must be an integer of 32 bits",
                        "\"name\": \"lost\"",
                        "trace id must be 16 bytes")
                .forEach((fields, cause) -> assertThatThrownBy(
                                () -> OtlpItem.of(Signal.TRACE, (ObjectValue) Json.parse("{" + fields + "}")))
                        .isInstanceOf(EventFailure.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void aResourceThatIsRepeatedPastTheLimitIsRefused() {
        byte[] request = OtlpJson.read(request("Logs", "logRecords", "{},".repeat(99) + "{}"), LogsData.newBuilder())
                .toByteArray();

        assertThat(decode(Signal.LOG, request, new Limits(1000, 8, 10, 30_000, 1, 1, 1)))
                .hasSize(100);
        assertThatThrownBy(() -> decode(Signal.LOG, request, new Limits(1000, 8, 10, 10_000, 1, 1, 1)))
                .hasMessageContaining("limits.decompressed_size");
    }

    @Test
    void damagedProtobufGivesEventsOrAFailureAndNothingElse() {
        byte[] sound = OtlpJson.read(
                        request("Spans", "spans", "{" + IDS + ", " + EVERY_TYPE + "}"), TracesData.newBuilder())
                .toByteArray();
        Random random = new Random(1);
        int failures = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                decode(Signal.values()[i % 3], damaged, Limits.DEFAULT)
                        .forEach(event -> Json.parse(event.body().toString()));
            } catch (EventFailure e) {
                failures++;
            }
        }
        assertThat(failures).isBetween(1, 2999);
    }
}
