package io.weir.event.otel;

import static io.weir.event.otel.Schema.ATTRIBUTES;
import static io.weir.event.otel.Schema.COUNT;
import static io.weir.event.otel.Schema.FLAGS;
import static io.weir.event.otel.Schema.MAX;
import static io.weir.event.otel.Schema.MIN;
import static io.weir.event.otel.Schema.START_TIME;
import static io.weir.event.otel.Schema.SUM;
import static io.weir.event.otel.Schema.TIME;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.metrics.v1.ExponentialHistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.NumberDataPoint;
import io.opentelemetry.proto.metrics.v1.SummaryDataPoint;
import io.weir.event.value.Key;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that the kinds of data point share, both ways. Their generated classes share no type, so these go by name. */
final class PointFields {
    static final PointFields NUMBER = new PointFields(NumberDataPoint.getDescriptor());
    static final PointFields HISTOGRAM = new PointFields(HistogramDataPoint.getDescriptor(), SUM, MIN, MAX);
    static final PointFields EXPONENTIAL =
            new PointFields(ExponentialHistogramDataPoint.getDescriptor(), SUM, MIN, MAX);
    static final PointFields SUMMARY = new PointFields(SummaryDataPoint.getDescriptor(), SUM);

    private record Figure(Key key, FieldDescriptor field) {}

    private final FieldDescriptor start;
    private final FieldDescriptor time;
    private final FieldDescriptor flags;
    private final FieldDescriptor attributes;
    private final @Nullable FieldDescriptor count;
    private final List<Figure> figures;

    private PointFields(Descriptor type, Key... figures) {
        this.start = type.findFieldByName("start_time_unix_nano");
        this.time = type.findFieldByName("time_unix_nano");
        this.flags = type.findFieldByName("flags");
        this.attributes = type.findFieldByName("attributes");
        this.count = type.findFieldByName("count");
        this.figures = Stream.of(figures)
                .map(key -> new Figure(key, type.findFieldByName(key.name())))
                .toList();
    }

    void read(Message point, List<KeyValue> pairs, ObjectValue.Builder body) {
        if (point.hasField(start)) {
            body.put(START_TIME, Times.text((long) point.getField(start)));
        }
        body.put(TIME, Times.text((long) point.getField(time)))
                .put(FLAGS, Fields.unsigned((int) point.getField(flags)))
                .put(ATTRIBUTES, AnyValues.object(pairs));
        if (count != null) {
            body.put(COUNT, NumberValue.of((long) point.getField(count)));
        }
        for (Figure figure : figures) {
            if (!figure.field().hasPresence() || point.hasField(figure.field())) {
                body.put(figure.key(), Fields.number((double) point.getField(figure.field())));
            }
        }
    }

    /** The event's fields that are not among the known ones join its attributes. */
    <B extends Message.Builder> B write(Fields fields, Set<Key> known, B point) {
        point.setField(start, fields.time(START_TIME))
                .setField(time, fields.time(TIME))
                .setField(flags, fields.integer32(FLAGS))
                .setField(attributes, fields.attributesAndAllBut(known));
        if (count != null) {
            point.setField(count, fields.integer(COUNT));
        }
        for (Figure figure : figures) {
            if (fields.has(figure.key())) {
                point.setField(figure.field(), fields.decimal(figure.key()));
            }
        }
        return point;
    }
}
