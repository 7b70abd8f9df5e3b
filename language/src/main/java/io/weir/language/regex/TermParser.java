package io.weir.language.regex;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Parses a pattern that Java has already accepted, giving up on syntax that the compiler does not cover. */
final class TermParser {
    private static final int MAX_DEPTH = 100;
    private static final CodePoints DIGITS = CodePoints.ofRanges("09");
    private static final CodePoints WORD = CodePoints.ofRanges("09AZ__az");
    private static final CodePoints SPACE = CodePoints.ofRanges("\t\r  ");
    private static final CodePoints ANY = CodePoints.NONE.complement();
    private static final CodePoints DOT = CodePoints.LINE_BREAKS.complement();
    private static final Map<String, CodePoints> PROPERTIES = Map.of(
            "{Alnum}", CodePoints.ofRanges("09AZaz"),
            "{Alpha}", CodePoints.ofRanges("AZaz"),
            "{Digit}", DIGITS,
            "{Space}", SPACE,
            "{XDigit}", CodePoints.ofRanges("09AFaf"));

    private final String pattern;
    private final Set<CodePoints> sets = new HashSet<>();
    private int position;
    private int groups;
    private int depth;
    /** The letters of the inline flags that are on. */
    private String flags = "";

    TermParser(String pattern) {
        this.pattern = pattern;
    }

    /** Every set of characters in the pattern, once it is parsed. */
    Set<CodePoints> sets() {
        return sets;
    }

    Term alternatives() {
        List<Term> alternatives = new ArrayList<>();
        do {
            List<Term> terms = new ArrayList<>();
            while (position < pattern.length() && !at("|") && !at(")")) {
                Term term = quantified(atom());
                terms.addAll(term instanceof Term.Sequence sequence ? sequence.terms() : List.of(term));
            }
            alternatives.add(terms.size() == 1 ? terms.get(0) : new Term.Sequence(terms));
        } while (take("|"));
        return alternatives.size() == 1 ? alternatives.get(0) : new Term.Choice(alternatives);
    }

    private Term quantified(Term atom) {
        int min;
        int max;
        if (take("{")) {
            int close = pattern.indexOf('}', position);
            String[] counts = pattern.substring(position, close).split(",", -1);
            position = close + 1;
            min = Integer.parseInt(counts[0]);
            max = counts.length == 1 ? min : counts[1].isEmpty() ? Term.UNBOUNDED : Integer.parseInt(counts[1]);
        } else if (at("*") || at("+") || at("?")) {
            min = at("+") ? 1 : 0;
            max = at("?") ? 1 : Term.UNBOUNDED;
            position++;
        } else {
            return atom;
        }
        if (take("+")) {
            // Java never goes back into a finished round of a possessive repeat, even to reach the minimum.
            Term round = atom instanceof Term.Characters ? atom : new Term.Atomic(atom);
            return new Term.Atomic(new Term.Repeat(round, min, max, false));
        }
        return new Term.Repeat(atom, min, max, take("?"));
    }

    private Term atom() {
        int next = next();
        return switch (next) {
            case '(' -> group();
            case '[' -> characters(characterClass());
            case '.' -> characters(flags.contains("s") ? ANY : DOT);
            case '^' -> flags.contains("m") ? Term.Anchor.LINE_START : Term.Anchor.TEXT_START;
            case '$' -> flags.contains("m") ? Term.Anchor.LINE_END : Term.Anchor.LAST_LINE_END;
            case '\\' -> escape();
            case '{', '*', '+', '?' -> throw new Term.NotCovered();
            default -> characters(folded(CodePoints.range(next, next)));
        };
    }

    private Term group() {
        String outerFlags = flags;
        UnaryOperator<Term> wrap = body -> body;
        if (!take("?")) {
            int group = ++groups;
            wrap = body -> new Term.Capture(group, body);
        } else if (take(">")) {
            wrap = Term.Atomic::new;
        } else if (at("=") || at("!") || at("<")) {
            boolean behind = take("<");
            boolean negative = next() == '!';
            wrap = body -> new Term.Look(body, behind, negative);
        } else if (readFlags() == ')') {
            return new Term.Sequence(List.of());
        }
        if (++depth > MAX_DEPTH) {
            throw new Term.NotCovered();
        }
        Term body = alternatives();
        depth--;
        position++;
        flags = outerFlags;
        return wrap.apply(body);
    }

    private int readFlags() {
        boolean on = true;
        for (int next = next(); ; next = next()) {
            String letter = Character.toString(next);
            switch (next) {
                case ':', ')' -> {
                    return next;
                }
                case '-' -> on = false;
                case 'i', 's', 'm' -> flags = on ? flags + letter : flags.replace(letter, "");
                default -> throw new Term.NotCovered();
            }
        }
    }

    private Term escape() {
        if (take("b") || take("B")) {
            return pattern.charAt(position - 1) == 'b' ? Term.Anchor.WORD_BOUNDARY : Term.Anchor.NO_WORD_BOUNDARY;
        } else if (take("A")) {
            return Term.Anchor.TEXT_START;
        } else if (take("z")) {
            return Term.Anchor.TEXT_END;
        } else if (take("Z")) {
            return Term.Anchor.LAST_LINE_END;
        }
        CodePoints named = namedClass();
        int literal = named == null ? escapedCharacter() : 0;
        return characters(named == null ? folded(CodePoints.range(literal, literal)) : named);
    }

    private @Nullable CodePoints namedClass() {
        for (Map.Entry<String, CodePoints> property : PROPERTIES.entrySet()) {
            if (take("p" + property.getKey())) {
                return property.getValue();
            }
        }
        if (at("p{") || at("P{")) {
            return category();
        }
        int kind = "dwsDWS".indexOf(pattern.charAt(position));
        if (kind < 0) {
            return null;
        }
        position++;
        CodePoints set = List.of(DIGITS, WORD, SPACE).get(kind % 3);
        return kind < 3 ? set : set.complement();
    }

    private CodePoints category() {
        boolean negated = at("P");
        int close = pattern.indexOf('}', position);
        String name = pattern.substring(position + 2, close);
        position = close + 1;
        // Under (?i), Java lets each case of letters stand for all three.
        CodePoints set = flags.contains("i") && name.matches("L[ult]") ? null : Categories.named(name);
        if (set == null) {
            throw new Term.NotCovered();
        }
        return negated ? set.complement() : set;
    }

    private int escapedCharacter() {
        int next = next();
        int control = "tnrfae".indexOf(next);
        if (control >= 0) {
            return "\t\n\r\f\u0007\u001B".charAt(control);
        }
        if ((next == 'x' && !at("{")) || next == 'u') {
            int start = position;
            position += next == 'x' ? 2 : 4;
            next = Integer.parseInt(pattern, start, position, 16);
            if (!Character.isSurrogate((char) next)) {
                return next;
            }
        } else if (!Character.isLetterOrDigit(next)) {
            return next;
        }
        throw new Term.NotCovered();
    }

    private CodePoints characterClass() {
        boolean negated = take("^");
        CodePoints set = classMember();
        while (!take("]")) {
            set = set.union(classMember());
        }
        return negated ? set.complement() : set;
    }

    private CodePoints classMember() {
        if (at("[") || at("&&")) {
            throw new Term.NotCovered();
        }
        boolean escaped = take("\\");
        CodePoints named = escaped ? namedClass() : null;
        if (named != null) {
            return named;
        }
        int first = escaped ? escapedCharacter() : next();
        int last = first;
        if (!at("-]") && !at("-[") && take("-")) {
            last = take("\\") ? escapedCharacter() : next();
        }
        return folded(CodePoints.range(first, last));
    }

    private CodePoints folded(CodePoints set) {
        return flags.contains("i") ? set.ignoringCase() : set;
    }

    private Term characters(CodePoints set) {
        sets.add(set);
        return new Term.Characters(set);
    }

    private int next() {
        int next = pattern.codePointAt(position);
        position += Character.charCount(next);
        return next;
    }

    private boolean at(String text) {
        return pattern.startsWith(text, position);
    }

    private boolean take(String text) {
        boolean found = at(text);
        position += found ? text.length() : 0;
        return found;
    }
}
