package io.weir.language.regex;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes the body of one generated method: instructions in a row, up to one that has a choice to make. Each does what
 * it does in the {@link Backtracker}, by the same moves of the {@link Subject}.
 */
final class StretchWriter {
    /** The JIT leaves large methods alone. */
    private static final int MAX_LENGTH = 24;

    private static final Map<String, String> MOVES = Stream.of(Subject.class.getDeclaredMethods())
            .collect(Collectors.toMap(Method::getName, Type::getMethodDescriptor, (first, other) -> first));

    // The method's variables. The position at each SAVE follows them.
    private static final int SUBJECT = 0;
    private static final int POSITION = 1;
    private static final int BOUND = 2;
    private static final int RESULT = 3;

    private record Variable(int index) {}

    private final ClassGenerator generator;
    private final MethodVisitor code;
    private final Alphabet alphabet;
    private final Label failed = new Label();
    private final Label matched = new Label();
    private final List<Integer> savedSlots = new ArrayList<>();

    StretchWriter(ClassGenerator generator, MethodVisitor code, Alphabet alphabet) {
        this.generator = generator;
        this.code = code;
        this.alphabet = alphabet;
    }

    /** Leaves the method's result on the stack. */
    void write(Instruction first) {
        Instruction at = first;
        for (int length = 1; writeStraight(at); length++) {
            at = at.next;
            if (length == MAX_LENGTH || (generator.isShared(at) && at.operation != Instruction.ACCEPT)) {
                attempt(at);
                break;
            }
        }
        code.visitLabel(failed);
        code.visitLdcInsn(Subject.NO_MATCH);
        code.visitInsn(IRETURN);
        code.visitLabel(matched);
        for (int index = savedSlots.size() - 1; index >= 0; index--) {
            invoke("keep", RESULT + 1 + index, savedSlots.get(index));
        }
        code.visitVarInsn(ILOAD, RESULT);
    }

    /** Gives false for an instruction that ends the stretch. Its code jumps on a match, and else falls through. */
    private boolean writeStraight(Instruction at) {
        switch (at.operation) {
            case Instruction.LITERAL -> move("literal", at.literal);
            case Instruction.ONE -> move("one", at.set);
            case Instruction.RUN -> run(at);
            case Instruction.PEEK -> move("peek", at.set, at.min, at.negative ? 1 : 0);
            case Instruction.GUARD -> move("guard", at.set, at.follow, at.max);
            case Instruction.ANCHOR -> anchor(at.anchor);
            case Instruction.LOOK -> look(at);
            case Instruction.ATOMIC -> {
                call(at.other, POSITION);
                advance();
            }
            case Instruction.SAVE -> {
                savedSlots.add(at.min);
                copy(POSITION, RESULT + savedSlots.size());
            }
            default -> {
                writeChoice(at);
                return false;
            }
        }
        return true;
    }

    private void writeChoice(Instruction at) {
        switch (at.operation) {
            case Instruction.DISPATCH -> dispatch(at);
            case Instruction.GREEDY_RUN -> greedyRun(at);
            case Instruction.LAZY_RUN -> lazyRun(at);
            case Instruction.FORK -> {
                attempt(at.next);
                retry();
                attempt(at.other);
            }
            case Instruction.ACCEPT -> {
                copy(POSITION, RESULT);
                code.visitJumpInsn(GOTO, matched);
            }
            default -> code.visitJumpInsn(GOTO, failed);
        }
    }

    private void run(Instruction run) {
        if (run.stops == Stops.TOO_MANY) {
            move("run", run.set, run.min, run.max);
        } else {
            move("wideRun", run.set, run.min, run.stops);
        }
    }

    private void anchor(Term.Anchor anchor) {
        if (anchor == Term.Anchor.WORD_BOUNDARY) {
            move("wordBoundary", alphabet.isWord);
        } else {
            move("anchor", anchor);
        }
    }

    private void look(Instruction look) {
        Label holds = new Label();
        invoke("back", POSITION, look.min);
        storeOrJump(BOUND, IFLT, look.negative ? holds : failed);
        call(look.other, BOUND);
        code.visitJumpInsn(look.negative ? IFGE : IFLT, failed);
        code.visitLabel(holds);
    }

    private void dispatch(Instruction dispatch) {
        List<Instruction> targets = Stream.of(dispatch.branches).distinct().toList();
        char[] cases = new char[dispatch.branches.length];
        for (int symbol = 0; symbol < cases.length; symbol++) {
            cases[symbol] = (char) targets.indexOf(dispatch.branches[symbol]);
        }
        Label[] labels = Stream.generate(Label::new).limit(targets.size()).toArray(Label[]::new);
        generator.loadConstant(code, cases);
        invoke("symbolAt", POSITION);
        code.visitInsn(CALOAD);
        code.visitTableSwitchInsn(0, labels.length - 1, failed, labels);
        for (int index = 0; index < labels.length; index++) {
            code.visitLabel(labels[index]);
            attempt(targets.get(index));
            code.visitJumpInsn(GOTO, failed);
        }
    }

    private void greedyRun(Instruction run) {
        code.visitVarInsn(ILOAD, POSITION);
        code.visitLdcInsn(run.min);
        code.visitInsn(IADD);
        code.visitVarInsn(ISTORE, BOUND);
        run(run);
        Label again = new Label();
        code.visitLabel(again);
        move("giveBack", new Variable(BOUND), run.follow);
        attempt(run.next);
        retry();
        code.visitIincInsn(POSITION, -1);
        code.visitJumpInsn(GOTO, again);
    }

    private void lazyRun(Instruction run) {
        invoke("limit", POSITION, run.max);
        code.visitVarInsn(ISTORE, BOUND);
        move("run", run.set, run.min, run.min);
        move("takeMore", new Variable(BOUND), run.set, run.follow);
        Label again = new Label();
        code.visitLabel(again);
        attempt(run.next);
        retry();
        move("takeAgain", new Variable(BOUND), run.set, run.follow);
        code.visitJumpInsn(GOTO, again);
    }

    /** Tries the rest of the pattern from the position. */
    private void attempt(Instruction rest) {
        if (rest.operation != Instruction.FAIL) {
            call(rest, POSITION);
            storeOrJump(RESULT, IFGE, matched);
        }
    }

    private void call(Instruction first, int position) {
        code.visitVarInsn(ALOAD, SUBJECT);
        code.visitVarInsn(ILOAD, position);
        generator.call(code, first);
    }

    private void move(String name, Object... arguments) {
        invoke(name, POSITION, arguments);
        advance();
    }

    private void advance() {
        storeOrJump(POSITION, IFLT, failed);
    }

    private void storeOrJump(int variable, int condition, Label target) {
        code.visitInsn(DUP);
        code.visitVarInsn(ISTORE, variable);
        code.visitJumpInsn(condition, target);
    }

    private void copy(int from, int to) {
        code.visitVarInsn(ILOAD, from);
        code.visitVarInsn(ISTORE, to);
    }

    private void retry() {
        code.visitVarInsn(ALOAD, SUBJECT);
        invokeLoaded("retry");
    }

    /** Calls a method of the subject, with the position in a variable and then the arguments. */
    private void invoke(String name, int position, Object... arguments) {
        code.visitVarInsn(ALOAD, SUBJECT);
        code.visitVarInsn(ILOAD, position);
        for (Object argument : arguments) {
            if (argument instanceof Variable variable) {
                code.visitVarInsn(ILOAD, variable.index());
            } else if (argument instanceof Integer) {
                code.visitLdcInsn(argument);
            } else {
                generator.loadConstant(code, argument);
            }
        }
        invokeLoaded(name);
    }

    private void invokeLoaded(String name) {
        code.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(Subject.class), name, MOVES.get(name), false);
    }
}
