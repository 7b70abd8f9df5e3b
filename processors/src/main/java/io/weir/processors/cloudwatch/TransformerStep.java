package io.weir.processors.cloudwatch;

import io.weir.config.option.Foreign;
import io.weir.config.step.BuildContext;
import io.weir.config.step.Step;

/** One processor of a CloudWatch Logs transformer, under the names that AWS gives it and its options. */
@Foreign(names = "parseToOCSF", reason = "OCSF mapping is not built yet; map the fields with renameKeys and addKeys")
sealed interface TransformerStep
        permits ParserSteps.Json,
                ParserSteps.Patterns,
                ParserSteps.Row,
                ParserSteps.Pairs,
                ParserSteps.Waf,
                ParserSteps.Postgres,
                ParserSteps.CloudFront,
                ParserSteps.Route53,
                ParserSteps.Vpc,
                KeySteps.Add,
                KeySteps.Delete,
                KeySteps.Move,
                KeySteps.Rename,
                KeySteps.Copy,
                KeySteps.Regroup,
                ValueSteps.LowerCase,
                ValueSteps.UpperCase,
                ValueSteps.Trim,
                ValueSteps.Split,
                ValueSteps.Substitute,
                ValueSteps.Convert,
                ValueSteps.Time {

    /** The step of Weir's own that does the same. */
    Step compile(BuildContext context);
}
