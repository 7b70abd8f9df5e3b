package io.weir.language.regex;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** One node of a compiled pattern. Only the compiler writes to it. */
final class Instruction {
    // Plain numbers, since a switch over an enum goes through a table of its own on every step.
    /** The symbols in {@link #literal}. */
    static final int LITERAL = 0;
    /** One symbol of {@link #set}. */
    static final int ONE = 1;
    /** From {@link #min} to {@link #max} symbols of the set, where giving any back cannot help. */
    static final int RUN = 2;
    /** A run that gives symbols back, stopping only where {@link #follow} says that the rest may start. */
    static final int GREEDY_RUN = 3;

    static final int LAZY_RUN = 4;
    /** Goes to the entry of {@link #branches} for the next symbol. */
    static final int DISPATCH = 5;
    /** Tries {@link #next}, and on failure {@link #other}. */
    static final int FORK = 6;
    /** Notes the position in the capture slot {@link #min}. */
    static final int SAVE = 7;
    /** Runs {@link #other} to its first success, and never goes back into it. */
    static final int ATOMIC = 8;
    /** Runs {@link #other}, from {@link #min} symbols back, without moving. */
    static final int LOOK = 9;
    /** A look at the one symbol {@link #min} back. */
    static final int PEEK = 10;

    static final int ANCHOR = 11;
    /** Fails unless the symbols of the set lead, within {@link #max}, to one of {@link #follow}. */
    static final int GUARD = 12;

    static final int ACCEPT = 13;
    static final int FAIL = 14;

    private static final boolean[] NO_SYMBOLS = {};

    final int operation;
    final int id;
    /** The symbols at which the pattern can succeed from here; {@link Alphabet#SIZE} is the end of the text. */
    final BitSet first;

    Instruction next = this;
    Instruction other = this;
    Instruction[] branches = {};
    boolean[] set = NO_SYMBOLS;
    boolean[] follow = NO_SYMBOLS;
    byte[] literal = {};
    Term.Anchor anchor = Term.Anchor.TEXT_START;
    int min;
    int max;
    boolean negative;

    /** For a run without a bound, its {@link Stops}. */
    int stops = Stops.TOO_MANY;

    Instruction(int operation, int id, BitSet first) {
        this.operation = operation;
        this.id = id;
        this.first = first;
    }

    List<Instruction> successors() {
        return Stream.concat(Stream.of(next, other), Stream.of(branches))
                .filter(successor -> successor != this)
                .distinct()
                .toList();
    }
}
