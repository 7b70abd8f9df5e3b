package io.weir.app.outside;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Prints what was skipped and why, of which Surefire gives only a count. JUnit finds it by its service file. */
public final class SkipReport implements TestExecutionListener {
    private record Kind(String testClass, String reason) {}

    private final Map<Kind, Integer> counts = new LinkedHashMap<>();
    private final Consumer<String> lines;

    public SkipReport() {
        this(line -> System.out.println(line));
    }

    SkipReport(Consumer<String> lines) {
        this.lines = lines;
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        if (test.isContainer()) {
            print(classOf(test), reason);
        } else {
            counts.merge(new Kind(classOf(test), reason), 1, Integer::sum);
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            String reason = result.getThrowable().map(Throwable::getMessage).orElse("no reason was given");
            executionSkipped(test, reason.replaceFirst("^Assumption failed: ", ""));
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        counts.forEach((kind, count) -> print(count + " of the tests in " + kind.testClass(), kind.reason()));
        counts.clear();
    }

    private static String classOf(TestIdentifier test) {
        return test.getUniqueIdObject().getSegments().stream()
                .filter(segment -> segment.getType().equals("class"))
                .map(segment -> segment.getValue().replaceFirst(".*\\.", ""))
                .findFirst()
                .orElse(test.getDisplayName());
    }

    private void print(String what, String reason) {
        lines.accept("[SKIPPED] " + what + ": " + reason);
    }
}
