package org.sojourn.engine.bytecode;

import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Term.Apply;
import org.sojourn.engine.term.Terms;

/**
 * Writes the code that leaves a term's value on the stack: a {@code double} for a real, and else a {@code long}. The
 * state is the method's first argument. A large term is cut into methods that are small enough to be compiled.
 */
final class TermEmitter {
    /** In nodes, each of which takes about five bytes. The JVM does not compile a method beyond 8,000. */
    static final int LARGEST_INLINE = 100;

    /** Up to this size, evaluating an operand needlessly costs less than a mispredicted branch around it. */
    private static final int LARGEST_EAGER = 40;

    private static final String ARITHMETIC = Type.getInternalName(Arithmetic.class);
    private static final Set<Operation> NEVER_FAIL =
            EnumSet.of(Operation.AND, Operation.OR, Operation.NOT, Operation.LESS, Operation.EQUAL);

    private final ClassPool pool;
    private final Map<Term, ClassPool.StaticMethod> outlined = new IdentityHashMap<>();

    TermEmitter(ClassPool pool) {
        this.pool = pool;
    }

    /**
     * Stands for a word of a {@link Tape}, which is the method's second argument, from the position in its third.
     *
     * @param isSlot whether the word is the index of a slot, and not the value itself
     */
    static Term word(Kind kind, int number, boolean isSlot) {
        return new Term.Slot(kind, ~(2 * number + (isSlot ? 1 : 0)));
    }

    void emit(Term term, MethodVisitor code) {
        if (term instanceof Term.Constant constant) {
            code.visitLdcInsn(constant.kind() == Kind.REAL ? (Object) constant.value() : (Object) constant.bits());
        } else if (term instanceof Term.Slot slot) {
            load(slot.index(), code);
            if (slot.kind() == Kind.REAL) {
                code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D", false);
            }
        } else if (term.size() > LARGEST_INLINE) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            outline((Apply) term).call(code);
        } else {
            apply((Apply) term, code, Integer.MAX_VALUE);
        }
    }

    /** Leaves the value as a slot holds it. */
    void emitBits(Term term, MethodVisitor code) {
        emit(term, code);
        if (term.kind() == Kind.REAL) {
            // Adding 0 turns -0.0 into 0.0, so that equal states have equal bits.
            code.visitInsn(Opcodes.DCONST_0);
            code.visitInsn(Opcodes.DADD);
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToLongBits", "(D)J", false);
        }
    }

    static void load(int slot, MethodVisitor code) {
        if (slot >= 0) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitLdcInsn(slot);
        } else if (~slot % 2 == 0) {
            addressWord(~slot / 2, code);
        } else {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            addressWord(~slot / 2, code);
            code.visitInsn(Opcodes.LALOAD);
            code.visitInsn(Opcodes.L2I);
        }
        code.visitInsn(Opcodes.LALOAD);
    }

    private static void addressWord(int number, MethodVisitor code) {
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitVarInsn(Opcodes.ILOAD, 2);
        code.visitLdcInsn(number);
        code.visitInsn(Opcodes.IADD);
    }

    private ClassPool.StaticMethod outline(Apply term) {
        if (!outlined.containsKey(term)) {
            boolean real = term.kind() == Kind.REAL;
            outlined.put(term, pool.define(real ? "([J)D" : "([J)J", code -> {
                apply(term, code, term.size() - LARGEST_INLINE);
                code.visitInsn(real ? Opcodes.DRETURN : Opcodes.LRETURN);
            }));
        }
        return outlined.get(term);
    }

    /** An operand that is nearly as large as the method's whole term stays inline, so a long chain makes few calls. */
    private void operand(Term term, MethodVisitor code, int inlineAbove) {
        if (term instanceof Apply apply && term.size() > inlineAbove && term.size() < 1_000_000) {
            apply(apply, code, inlineAbove);
        } else {
            emit(term, code);
        }
    }

    private void apply(Apply term, MethodVisitor code, int inlineAbove) {
        Term last = term.operand(term.operands().size() - 1);
        Runnable first = () -> operand(term.operand(0), code, inlineAbove);
        Runnable second = () -> operand(term.operand(1), code, inlineAbove);
        Operation operation = term.operation();
        if (operation == Operation.IF && last.equals(Terms.ZERO) && !(term.operand(1) instanceof Apply)) {
            first.run();
            second.run();
            code.visitMethodInsn(Opcodes.INVOKESTATIC, ARITHMETIC, "gate", "(JD)D", false);
        } else if (operation == Operation.IF) {
            branch(code, first, second, () -> operand(last, code, inlineAbove));
        } else if (operation != Operation.AND && operation != Operation.OR) {
            term.operands().forEach(operand -> operand(operand, code, inlineAbove));
            var method = operation.method(term.operand(0).kind());
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC, ARITHMETIC, method.getName(), Type.getMethodDescriptor(method), false);
        } else if (last.size() <= LARGEST_EAGER && neverFails(last)) {
            first.run();
            second.run();
            code.visitInsn(operation == Operation.AND ? Opcodes.LAND : Opcodes.LOR);
        } else if (operation == Operation.AND) {
            branch(code, first, second, () -> code.visitInsn(Opcodes.LCONST_0));
        } else {
            branch(code, first, () -> code.visitInsn(Opcodes.LCONST_1), second);
        }
    }

    private static boolean neverFails(Term term) {
        return term.kind() != Kind.REAL
                && (!(term instanceof Apply apply)
                        || NEVER_FAIL.contains(apply.operation())
                                && apply.operands().stream().allMatch(TermEmitter::neverFails));
    }

    private static void branch(MethodVisitor code, Runnable condition, Runnable whenTrue, Runnable whenFalse) {
        Label otherwise = new Label();
        Label end = new Label();
        condition.run();
        code.visitInsn(Opcodes.L2I);
        code.visitJumpInsn(Opcodes.IFEQ, otherwise);
        whenTrue.run();
        code.visitJumpInsn(Opcodes.GOTO, end);
        code.visitLabel(otherwise);
        whenFalse.run();
        code.visitLabel(end);
    }
}
