package io.weir.app.edge;

import static org.assertj.core.api.Assertions.assertThat;

import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.server.Server;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceResponse;
import io.weir.app.TestInstance;
import io.weir.topology.flow.FailureCount;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class OtlpSinkTest extends EdgeTest {
    @Test
    void whatAPartialSuccessLeavesOutIsCountedAsDiscarded() {
        ExportLogsServiceResponse.Builder answer = ExportLogsServiceResponse.newBuilder();
        answer.getPartialSuccessBuilder().setRejectedLogRecords(2);
        try (Server receiver = Server.builder()
                .http(new InetSocketAddress("127.0.0.1", 0))
                .service(
                        "/v1/logs",
                        (exchange, request) -> HttpResponse.of(request.aggregate()
                                .thenApply(whole -> HttpResponse.of(
                                        HttpStatus.OK,
                                        MediaType.X_PROTOBUF,
                                        answer.build().toByteArray()))))
                .build()) {
            receiver.start().join();
            try (TestInstance weir = start("""
                    source: {kafka: {topic: NAME.in}}
                    sink: [{otlp: {endpoint: "http://127.0.0.1:%d", workers: 1, threshold: {max_events: 5, flush_timeout: 1h}}}]
                    """, receiver.activeLocalPort())) {
                send(numbers(5).toArray(String[]::new));
                awaitCount(weir, "weir_events_discarded_total", 2);
                awaitDelivered("otlp");

                assertThat(FailureCount.DISCARDED
                                .of(weir.meters, name, "sink", "partial_success")
                                .sum())
                        .isEqualTo(2);
                assertThat(weir.meters.total("weir_sink_delivered_total")).isEqualTo(3);
                assertThat(kafka.read(name + ".dlq")).isEmpty();
            }
        }
    }
}
