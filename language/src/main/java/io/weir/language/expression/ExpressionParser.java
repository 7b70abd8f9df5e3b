package io.weir.language.expression;

import static java.util.Objects.requireNonNull;

import io.weir.event.value.ArrayValue;
import io.weir.event.value.BooleanValue;
import io.weir.event.value.NullValue;
import io.weir.event.value.NumberValue;
import io.weir.event.value.ObjectValue;
import io.weir.event.value.TextValue;
import io.weir.event.value.Value;
import io.weir.language.Cursor;
import io.weir.language.Names;
import io.weir.language.Syntax;
import io.weir.language.expression.Comparison.Operator;
import io.weir.language.regex.Regex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses Data Prepper's and CloudWatch's expressions. From loosest to tightest: or, and, not, comparison, + -, * / %. */
final class ExpressionParser {
    private static final Pattern NUMBER = Pattern.compile("-?(?:\\d+(?:\\.\\d+)?)(?:[eE][+-]?\\d+)?(?![\\w./])");
    private static final Pattern NAME = Pattern.compile("\\w+");
    private static final Pattern PATH =
            Pattern.compile("%?(?:\\.\"(?:[^\"\\\\]++|\\\\.)*+\"|\\[-?\\d+]|[^\\s()\\[\\]{}<>=!,+*%\"'&|]++)++");
    private static final Map<String, Predicate<Value>> TYPES = Map.of(
            "integer",
            value -> value instanceof NumberValue number && number.isInteger(),
            "long",
            value -> value instanceof NumberValue number && number.isLong(),
            "double",
            value -> value instanceof NumberValue number && !number.isInteger(),
            "big_decimal",
            value -> value instanceof NumberValue number && !number.isLong(),
            "boolean",
            BooleanValue.class::isInstance,
            "string",
            TextValue.class::isInstance,
            "map",
            ObjectValue.class::isInstance,
            "array",
            ArrayValue.class::isInstance);
    private static final Set<String> OPERATOR_WORDS = Set.of("and", "or", "not", "in", "typeof");

    private final Cursor cursor;
    private final Syntax syntax;
    private final boolean strict;
    private int depth;

    ExpressionParser(String text, Syntax syntax, boolean strict) {
        this.cursor = new Cursor(text);
        this.syntax = syntax;
        this.strict = strict;
    }

    Expression parse() {
        Expression expression = junction("or");
        cursor.skipSpaces();
        if (!cursor.atEnd()) {
            throw expected(cursor.startsWith("=") ? "== (a single = compares nothing)" : "an operator");
        }
        return expression;
    }

    Condition parseCondition() {
        return asCondition(parse());
    }

    private Condition asCondition(Expression expression) {
        if (expression instanceof Condition condition) {
            return condition;
        }
        if (expression instanceof Arithmetic
                || (expression instanceof Expression.Constant constant
                        && !(constant.value() instanceof BooleanValue))) {
            throw expected("something that is true or false, such as a comparison,");
        }
        return event -> expression.evaluate(event) == BooleanValue.TRUE;
    }

    private Expression junction(String word) {
        List<Expression> parts = new ArrayList<>();
        do {
            parts.add(word.equals("or") ? junction("and") : negation());
        } while (takeWord(word));
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<Condition> conditions = parts.stream().map(this::asCondition).toList();
        return word.equals("or") ? Condition.any(conditions) : Condition.all(conditions);
    }

    private Expression negation() {
        return takeWord("not") ? asCondition(nested(this::negation)).negate() : comparison();
    }

    private Expression comparison() {
        Expression left = arithmetic("+-");
        if (take("==") || take("!=")) {
            return negatedIf(tookNegation(), new Comparison(left, Operator.EQUAL, arithmetic("+-")));
        } else if (take("=~") || take("!~")) {
            return negatedIf(tookNegation(), matches(left));
        } else if (take("<")) {
            return new Comparison(left, cursor.take("=") ? Operator.LESS_OR_EQUAL : Operator.LESS, arithmetic("+-"));
        } else if (take(">")) {
            return new Comparison(
                    left, cursor.take("=") ? Operator.GREATER_OR_EQUAL : Operator.GREATER, arithmetic("+-"));
        } else if (takeWord("typeof")) {
            return Condition.on(left, type());
        }
        boolean negated = takeWord("not");
        if (takeWord("in")) {
            return negatedIf(negated, membership(left));
        }
        if (negated) {
            throw expected("\"in\"");
        }
        return left;
    }

    private boolean tookNegation() {
        return cursor.text().charAt(cursor.position() - 2) == '!';
    }

    private static Condition negatedIf(boolean negated, Condition condition) {
        return negated ? condition.negate() : condition;
    }

    private Condition matches(Expression left) {
        if (!(operand() instanceof Expression.Constant constant && constant.value() instanceof TextValue pattern)) {
            throw expected("a regular expression in quotes");
        }
        Regex regex = Regex.whole(pattern.string(), Regex.Groups.NONE, syntax.limits());
        return Condition.on(left, value -> value instanceof TextValue subject && regex.test(subject));
    }

    private Predicate<Value> type() {
        String name = Objects.requireNonNullElse(take(NAME), "");
        Predicate<Value> type = TYPES.get(name);
        if (type == null) {
            throw new IllegalArgumentException(
                    "typeof knows no type \"" + name + "\"" + Names.suggest(name, TYPES.keySet()));
        }
        return type;
    }

    private Condition membership(Expression left) {
        require("{");
        return Condition.any(list("}").stream()
                .<Condition>map(member -> new Comparison(left, Operator.EQUAL, member))
                .toList());
    }

    private List<Expression> list(String close) {
        List<Expression> items = new ArrayList<>();
        if (take(close)) {
            return items;
        }
        do {
            items.add(nested(() -> junction("or")));
        } while (take(","));
        require(close);
        return items;
    }

    private Expression arithmetic(String operators) {
        Supplier<Expression> side = operators.equals("+-") ? () -> arithmetic("*/%") : this::operand;
        Expression left = side.get();
        // A long chain nests as deeply at run time as brackets do.
        for (int length = 1; atAnyOf(operators); length++) {
            syntax.checkDepth(depth + length);
            char operator = cursor.next();
            if (operator == '/' && !cursor.take(" ")) {
                throw expected("an operator before this path, or a space after the / that divides,");
            }
            left = new Arithmetic(left, operator, side.get(), strict);
        }
        return left;
    }

    private boolean atAnyOf(String characters) {
        cursor.skipSpaces();
        return characters.indexOf(cursor.peek()) >= 0;
    }

    private Expression operand() {
        String number = take(NUMBER);
        if (number != null) {
            return new Expression.Constant(requireNonNull(NumberValue.parseLeniently(TextValue.of(number))));
        } else if (take("-")) {
            return new Arithmetic(new Expression.Constant(NumberValue.of(0)), '-', nested(this::operand), strict);
        } else if (take("(")) {
            Expression inner = nested(() -> junction("or"));
            require(")");
            return inner;
        }
        for (String quote : List.of("\"\"\"", "\"", "'")) {
            if (take(quote)) {
                return new Expression.Constant(TextValue.of(quoted(quote)));
            }
        }
        String name = take(PATH);
        if (name == null || OPERATOR_WORDS.contains(name)) {
            throw expected("a field, a value or a function");
        }
        return switch (name) {
            case "true", "false" -> new Expression.Constant(BooleanValue.of(name.equals("true")));
            case "null" -> new Expression.Constant(NullValue.NULL);
            default ->
                cursor.take("(") ? Functions.call(name, list(")"), syntax) : new Expression.Field(syntax.path(name));
        };
    }

    /** An escape that means nothing here stays as it is, so that {@code \d} reaches a regular expression. */
    private String quoted(String quote) {
        StringBuilder content = new StringBuilder();
        while (!cursor.take(quote)) {
            if (cursor.atEnd()) {
                throw expected("a closing " + quote);
            }
            char next = cursor.next();
            int escape = next == '\\' ? "\"'\\nrt".indexOf(cursor.peek()) : -1;
            content.append(escape < 0 ? next : "\"'\\\n\r\t".charAt(escape));
            cursor.moveTo(cursor.position() + (escape < 0 ? 0 : 1));
        }
        return content.toString();
    }

    private Expression nested(Supplier<Expression> inner) {
        syntax.checkDepth(++depth);
        Expression expression = inner.get();
        depth--;
        return expression;
    }

    private boolean take(String token) {
        cursor.skipSpaces();
        return cursor.take(token);
    }

    private @Nullable String take(Pattern pattern) {
        cursor.skipSpaces();
        Matcher matcher = pattern.matcher(cursor.text())
                .region(cursor.position(), cursor.text().length());
        if (!matcher.lookingAt()) {
            return null;
        }
        cursor.moveTo(matcher.end());
        return matcher.group();
    }

    private boolean takeWord(String word) {
        int start = cursor.position();
        boolean found = word.equals(take(PATH));
        cursor.moveTo(found ? cursor.position() : start);
        return found;
    }

    private void require(String token) {
        if (!take(token)) {
            throw expected("\"" + token + "\"");
        }
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what + " at character " + (cursor.position() + 1)
                + " of the expression: " + cursor.text());
    }
}
