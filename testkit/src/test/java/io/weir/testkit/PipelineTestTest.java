package io.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PipelineTestTest {

    @Test
    void aRecordThatGoesRoundForEverFailsOnlyItsOwnTest() {
        List<PipelineTest> tests = PipelineTest.parse("""
                tests:
                  - name: round
                    config: &ring
                      there: {source: {kafka: {topic: pier}}, sink: [{kafka: {topic: "{{ .to }}"}}]}
                      back: {source: {kafka: {topic: island}}, sink: [{kafka: {topic: pier}}]}
                    input: [{event: {to: island}}]
                    expect: {}
                  - name: away
                    config: *ring
                    input: [{event: {to: sea}}]
                    expect: {sea: [{to: sea}]}
                """, Path.of("ring.test.yaml"));

        assertThat(tests.get(0).run()).singleElement().asString().contains("form a cycle", "island");
        assertThat(tests.get(1).run()).isEmpty();
    }
}
