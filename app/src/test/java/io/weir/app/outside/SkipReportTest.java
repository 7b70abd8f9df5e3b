package io.weir.app.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

class SkipReportTest {
    @Disabled("needs a lathe")
    static class Whole {
        @Test
        void turns() {
            throw new AssertionError("it is disabled");
        }
    }

    static class Some {
        @TestFactory
        Stream<DynamicTest> drills() {
            return Stream.of("wood", "steel").map(name -> DynamicTest.dynamicTest(name, () -> abort("needs a drill")));
        }
    }

    @Test
    void classesAndSingleTestsAreNamedWithTheirReasons() {
        List<String> lines = new ArrayList<>();
        LauncherFactory.create(LauncherConfig.builder()
                        .enableTestExecutionListenerAutoRegistration(false)
                        .build())
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(Whole.class), selectClass(Some.class))
                                .build(),
                        new SkipReport(lines::add));

        assertThat(lines)
                .containsExactly(
                        "[SKIPPED] SkipReportTest$Whole: needs a lathe",
                        "[SKIPPED] 2 of the tests in SkipReportTest$Some: needs a drill");
        assertThat(ServiceLoader.load(TestExecutionListener.class)).hasAtLeastOneElementOfType(SkipReport.class);
    }
}
