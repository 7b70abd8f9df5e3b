package io.weir.language.regex;

import io.weir.event.value.TextValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a pattern from its end to its start, so that each part knows which symbols may follow it. That decides
 * most alternatives by one table lookup, and shows which runs never need to give anything back.
 */
final class Compiler {
    private static final int MAX_INSTRUCTIONS = 20_000;
    private static final int MAX_REQUIRED_TEXTS = 3;

    private final Alphabet alphabet;
    private final Guards guards;
    private final List<Instruction> instructions = new ArrayList<>();
    private final Map<CodePoints, BitSet> symbols = new HashMap<>();
    private final Map<BitSet, boolean[]> tables = new HashMap<>();
    private final Instruction accept;
    private final Instruction fail;

    private Compiler(Alphabet alphabet) {
        this.alphabet = alphabet;
        this.guards = new Guards(this::symbolsOf);
        BitSet everything = new BitSet();
        everything.set(0, Alphabet.SIZE + 1);
        this.accept = add(Instruction.ACCEPT, everything);
        this.fail = add(Instruction.FAIL, new BitSet());
    }

    /** The program, or null if the pattern uses something that is left to {@code java.util.regex}. */
    static @Nullable Program compile(String pattern, int groups) {
        try {
            TermParser parser = new TermParser(pattern);
            Term term = parser.alternatives();
            return new Compiler(new Alphabet(parser.sets())).program(term, groups);
        } catch (Term.NotCovered | StackOverflowError e) {
            return null;
        }
    }

    private Program program(Term term, int groups) {
        Instruction start = compile(term, accept);
        Instruction head = start;
        while (head.operation == Instruction.SAVE) {
            head = head.next;
        }
        boolean run = head.operation >= Instruction.RUN && head.operation <= Instruction.LAZY_RUN;
        List<String> required = new ArrayList<>();
        StringBuilder last = new StringBuilder();
        collectRequired(term, last, required);
        required.add(last.toString());
        return new Program(
                start,
                instructions.toArray(new Instruction[0]),
                alphabet,
                groups,
                table(start.first),
                head.operation == Instruction.ANCHOR && head.anchor == Term.Anchor.TEXT_START,
                run && head.max == Term.UNBOUNDED ? head.set : null,
                required.stream()
                        .map(String::strip)
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .sorted(Comparator.comparingInt(String::length).reversed())
                        .limit(MAX_REQUIRED_TEXTS)
                        .map(TextValue::of)
                        .toList(),
                new Sieve(term, this::symbolsOf));
    }

    private static void collectRequired(Term term, StringBuilder current, List<String> found) {
        if (soleAscii(term) >= 0) {
            current.append((char) soleAscii(term));
        } else if (term instanceof Term.Sequence || term instanceof Term.Capture || term instanceof Term.Atomic) {
            term.children().forEach(child -> collectRequired(child, current, found));
        } else {
            found.add(current.toString());
            current.setLength(0);
        }
    }

    private static int soleAscii(Term term) {
        return term instanceof Term.Characters characters ? characters.set().soleAscii() : -1;
    }

    private Instruction compile(Term term, Instruction next) {
        if (term instanceof Term.Characters characters) {
            Instruction one = add(Instruction.ONE, symbolsOf(characters.set()), next);
            one.set = table(one.first);
            return one;
        } else if (term instanceof Term.Sequence sequence) {
            return sequence(sequence.terms(), next);
        } else if (term instanceof Term.Choice choice) {
            return choose(choice.alternatives().stream()
                    .map(alternative -> guarded(alternative, compile(alternative, next)))
                    .toList());
        } else if (term instanceof Term.Repeat repeat) {
            return repeat.body() instanceof Term.Characters body
                    ? run(repeat, body, false, next)
                    : repeat(repeat, next);
        } else if (term instanceof Term.Capture capture) {
            return save(2 * capture.group(), compile(capture.body(), save(2 * capture.group() + 1, next)));
        } else if (term instanceof Term.Anchor anchor) {
            return anchor(anchor, next);
        }
        // Java keeps such a capture even after the match has backed out of it, which is not worth imitating.
        refuseIf(term.hasCapture());
        return term instanceof Term.Look look ? look(look, next) : atomic(((Term.Atomic) term).body(), next);
    }

    private Instruction sequence(List<Term> terms, Instruction next) {
        Instruction head = next;
        int end = terms.size();
        while (end > 0) {
            int start = end - 1;
            while (start > 0 && soleAscii(terms.get(start)) >= 0 && soleAscii(terms.get(start - 1)) >= 0) {
                start--;
            }
            head = end - start == 1 ? compile(terms.get(start), head) : literal(terms.subList(start, end), head);
            end = start;
        }
        return head;
    }

    private Instruction literal(List<Term> characters, Instruction next) {
        Instruction literal = add(Instruction.LITERAL, symbolsOf(((Term.Characters) characters.get(0)).set()), next);
        literal.literal = new byte[characters.size()];
        for (int i = 0; i < characters.size(); i++) {
            literal.literal[i] = (byte) soleAscii(characters.get(i));
        }
        return literal;
    }

    private Instruction guarded(Term alternative, Instruction body) {
        Guards.Guard guard = guards.of(alternative);
        if (guard == null) {
            return body;
        }
        Instruction check = add(Instruction.GUARD, body.first, body);
        check.set = table(guard.before());
        check.follow = table(guard.required());
        check.max = guard.reach();
        return check;
    }

    private Instruction choose(List<Instruction> alternatives) {
        BitSet first = new BitSet();
        alternatives.forEach(alternative -> first.or(alternative.first));
        Instruction dispatch = add(Instruction.DISPATCH, first);
        fill(dispatch, alternatives);
        return dispatch;
    }

    private void fill(Instruction dispatch, List<Instruction> alternatives) {
        dispatch.branches = new Instruction[Alphabet.SIZE + 1];
        Arrays.fill(dispatch.branches, fail);
        for (int i = alternatives.size() - 1; i >= 0; i--) {
            Instruction alternative = alternatives.get(i);
            Map<Instruction, Instruction> forks = new IdentityHashMap<>();
            BitSet first = alternative.first;
            for (int symbol = first.nextSetBit(0); symbol >= 0; symbol = first.nextSetBit(symbol + 1)) {
                Instruction later = dispatch.branches[symbol];
                dispatch.branches[symbol] = later == fail || isCertain(alternative)
                        ? alternative
                        : forks.computeIfAbsent(later, other -> fork(alternative, other));
            }
        }
    }

    private Instruction fork(Instruction preferred, Instruction other) {
        Instruction fork = add(Instruction.FORK, preferred.first, preferred);
        fork.other = other;
        return fork;
    }

    /** Whether the match succeeds from here whatever follows, so that nothing before needs a way back. */
    private static boolean isCertain(Instruction instruction) {
        return instruction.operation == Instruction.ACCEPT
                || (instruction.operation == Instruction.SAVE && isCertain(instruction.next));
    }

    private Instruction run(Term.Repeat repeat, Term.Characters body, boolean possessive, Instruction next) {
        BitSet set = symbolsOf(body.set());
        boolean fixed = possessive
                || repeat.min() == repeat.max()
                || !set.intersects(next.first)
                || (!repeat.lazy() && isCertain(next));
        Instruction run = add(
                fixed ? Instruction.RUN : repeat.lazy() ? Instruction.LAZY_RUN : Instruction.GREEDY_RUN,
                repeat.min() == 0 ? union(set, next.first) : set,
                next);
        run.set = table(set);
        run.follow = table(next.first);
        run.min = repeat.min();
        run.max = repeat.max();
        run.stops = repeat.max() == Term.UNBOUNDED ? Stops.of(set) : Stops.TOO_MANY;
        return run;
    }

    private Instruction repeat(Term.Repeat repeat, Instruction next) {
        Term body = repeat.body();
        // Java has rules of its own for empty rounds, and for captures in rounds of one width that it backs out of.
        refuseIf(repeat.max() > 1 && (body.canBeEmpty() || (body.hasCapture() && body.width() >= 0)));
        Instruction head = next;
        if (repeat.max() == Term.UNBOUNDED) {
            head = add(Instruction.DISPATCH, union(compile(body, fail).first, next.first));
            fill(head, inOrder(compile(body, head), next, repeat.lazy()));
        } else {
            for (int round = repeat.min(); round < repeat.max(); round++) {
                head = choose(inOrder(compile(body, head), next, repeat.lazy()));
            }
        }
        for (int round = 0; round < repeat.min(); round++) {
            head = compile(body, head);
        }
        return head;
    }

    private static List<Instruction> inOrder(Instruction more, Instruction done, boolean lazy) {
        return lazy ? List.of(done, more) : List.of(more, done);
    }

    private Instruction save(int slot, Instruction next) {
        Instruction save = add(Instruction.SAVE, next.first, next);
        save.min = slot;
        return save;
    }

    private Instruction anchor(Term.Anchor kind, Instruction next) {
        BitSet first = next.first;
        if (kind == Term.Anchor.TEXT_END || kind == Term.Anchor.LAST_LINE_END || kind == Term.Anchor.LINE_END) {
            first = kind == Term.Anchor.TEXT_END ? new BitSet() : alphabet.symbolsOf(CodePoints.LINE_BREAKS);
            first.set(Alphabet.SIZE);
            first.and(next.first);
        }
        Instruction anchor = add(Instruction.ANCHOR, first, next);
        anchor.anchor = kind;
        return anchor;
    }

    private Instruction atomic(Term body, Instruction next) {
        if (body instanceof Term.Repeat repeat && repeat.body() instanceof Term.Characters set && !repeat.lazy()) {
            return run(repeat, set, true, next);
        }
        if (next == accept) {
            // An enclosing group, or the match itself, ends here and takes the first success anyway.
            return compile(body, accept);
        }
        Instruction inner = compile(body, accept);
        Instruction atomic = add(Instruction.ATOMIC, inner.first, next);
        atomic.other = inner;
        return atomic;
    }

    private Instruction look(Term.Look look, Instruction next) {
        int distance = look.behind() ? look.body().width() : 0;
        refuseIf(distance < 0);
        Instruction instruction;
        if (look.body() instanceof Term.Characters characters) {
            BitSet set = symbolsOf(characters.set());
            BitSet first = (BitSet) next.first.clone();
            if (!look.behind() && look.negative()) {
                first.andNot(set);
            }
            instruction = add(Instruction.PEEK, first, next);
            instruction.set = table(set);
        } else {
            instruction = add(Instruction.LOOK, next.first, next);
            instruction.other = compile(look.body(), accept);
        }
        instruction.min = distance;
        instruction.negative = look.negative();
        return instruction;
    }

    private Instruction add(int operation, BitSet first, Instruction next) {
        Instruction instruction = add(operation, first);
        instruction.next = next;
        return instruction;
    }

    private Instruction add(int operation, BitSet first) {
        refuseIf(instructions.size() == MAX_INSTRUCTIONS);
        Instruction instruction = new Instruction(operation, instructions.size(), first);
        instructions.add(instruction);
        return instruction;
    }

    private BitSet symbolsOf(CodePoints set) {
        return symbols.computeIfAbsent(set, alphabet::symbolsOf);
    }

    private boolean[] table(BitSet set) {
        return tables.computeIfAbsent(set, Alphabet::table);
    }

    private static BitSet union(BitSet left, BitSet right) {
        BitSet union = (BitSet) left.clone();
        union.or(right);
        return union;
    }

    private static void refuseIf(boolean notCovered) {
        if (notCovered) {
            throw new Term.NotCovered();
        }
    }
}
