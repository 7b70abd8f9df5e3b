package io.weir.app.edge;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.app.TestInstance;
import io.weir.app.TestMoto;
import io.weir.app.outside.OutsideProgram;
import io.weir.app.outside.Requires;
import java.util.List;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;

@Requires(OutsideProgram.MOTO)
class BucketNotificationTest extends EdgeTest {
    @Test
    void aBucketsOwnNotificationsAreReadThroughARole() {
        TestAws aws = TestAws.at(TestMoto.endpoint(), TestMoto.endpoint());
        String source = aws.newBucket();
        String target = aws.newBucket();
        String queue = aws.newQueue();
        String arn = aws.sqs()
                .getQueueAttributes(request -> request.queueUrl(queue).attributeNames(QueueAttributeName.QUEUE_ARN))
                .attributes()
                .get(QueueAttributeName.QUEUE_ARN);
        aws.s3()
                .putBucketNotificationConfiguration(request -> request.bucket(source)
                        .notificationConfiguration(configuration -> configuration.queueConfigurations(
                                to -> to.queueArn(arn).eventsWithStrings("s3:ObjectCreated:*"))));

        try (TestInstance instance = start(
                """
                source:
                  s3: {sqs: {queue_url: '%1$s', wait_time: 1s}, codec: json, aws: {%2$s}}
                sink:
                  - s3: {bucket: %3$s, compression: gzip, threshold: {event_count: 2}, include_keys: [n, s3.key], aws: {%2$s}}
                """,
                queue,
                aws.options() + ", sts_role_arn: 'arn:aws:iam::123456789012:role/" + name
                        + "', sts_external_id: agreed",
                target)) {
            aws.put(source, "d=1/a b.json.gz", TestAws.gzip("{\"Records\":[{\"n\":1},{\"n\":2}]}"));

            assertThat(aws.awaitLines(target, 2).values())
                    .containsExactly(List.of(
                            "{\"n\":1,\"s3\":{\"key\":\"d=1/a b.json.gz\"}}",
                            "{\"n\":2,\"s3\":{\"key\":\"d=1/a b.json.gz\"}}"));
            // The other message is the test event that S3 sends first.
            awaitCount(instance, "weir_sqs_messages_deleted_total", 2);
            assertThat(aws.messagesIn(queue)).isZero();
            assertThat(Http.succeed("GET", TestMoto.endpoint() + "/moto-api/data.json", ""))
                    .contains("role/" + name);
        }
    }
}
