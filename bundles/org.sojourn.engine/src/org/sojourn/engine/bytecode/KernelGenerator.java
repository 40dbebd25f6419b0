package org.sojourn.engine.bytecode;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.sojourn.engine.bytecode.ClassPool.StaticMethod;
import org.sojourn.engine.program.Dependencies;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * Generates the {@link Kernel} of a model. Long runs of statements and wide switches become trees of small methods,
 * so the size of a model meets no limit of the JVM, and the code grows linearly with it.
 */
public final class KernelGenerator {
    private static final String ON_STATE = "([J)V";
    private static final String ON_INTENSITIES = "([J[D)V";
    /** In nodes of terms. */
    private static final int LARGEST_METHOD = 250;

    private static final int WIDEST_SWITCH = 64;

    /** Beyond this, a {@link TapeKernel} is the faster. */
    private static final int MOST_COMPILED_EFFECTS = 250;

    private record Statement(int size, Consumer<MethodVisitor> code) {}

    private final ClassPool pool = new ClassPool();
    private final TermEmitter terms = new TermEmitter(pool);
    private final Map<int[], Statement> sharedRefreshes = new IdentityHashMap<>();
    private final List<Variant> variants;
    private final List<Term> intensities;
    private final int firstScratchSlot;

    private KernelGenerator(int firstScratchSlot, List<Variant> variants) {
        this.firstScratchSlot = firstScratchSlot;
        this.variants = variants;
        this.intensities = variants.stream().map(Variant::intensity).toList();
    }

    public static Kernel generate(
            int firstScratchSlot, List<Variant> variants, List<Probe> probes, Dependencies dependencies) {
        return new KernelGenerator(firstScratchSlot, variants).kernel(probes, dependencies);
    }

    private Kernel kernel(List<Probe> probes, Dependencies dependencies) {
        boolean taped = dependencies.effects().size() > MOST_COMPILED_EFFECTS;
        String superclass = Type.getInternalName(taped ? TapeKernel.class : Kernel.class);
        ClassWriter type = pool.newClass("CompiledModel", superclass);
        ClassPool.write(type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null), code -> {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, superclass, "<init>", "()V", false);
            code.visitInsn(Opcodes.RETURN);
        });
        StaticMethod immediates = refreshAll(true);
        override(type, "immediateIntensities", immediates);
        override(type, "intensities", sequence(ON_INTENSITIES, List.of(call(immediates), call(refreshAll(false)))));
        if (!taped) {
            compileEach(type, probes, dependencies);
            return instantiate();
        }
        Tape tape = new Tape(intensities, probes, dependencies);
        List<StaticMethod> shapes = tape.shapes().stream()
                .map(shape -> pool.define("([J[JI)J", code -> {
                    terms.emitBits(shape, code);
                    code.visitInsn(Opcodes.LRETURN);
                }))
                .toList();
        override(type, "evaluate", dispatch("(I[J[JI)J", shapes, 0));
        TapeKernel kernel = (TapeKernel) instantiate();
        kernel.load(tape, firstScratchSlot);
        return kernel;
    }

    private void compileEach(ClassWriter type, List<Probe> probes, Dependencies dependencies) {
        int[][][] affected = dependencies.affected(dependencies.variantReaders());
        List<StaticMethod> applies = new ArrayList<>();
        List<StaticMethod> steps = new ArrayList<>();
        for (Effect effect : dependencies.effects()) {
            StaticMethod apply = sequence(ON_STATE, assignments(effect));
            applies.add(apply);
            steps.add(sequence(
                    ON_INTENSITIES,
                    Stream.concat(
                                    Stream.of(call(apply)),
                                    Stream.of(affected[effect.index()])
                                            .map(list -> sharedRefreshes.computeIfAbsent(list, this::refresh)))
                            .toList()));
        }
        List<StaticMethod> values = probes.stream()
                .map(probe -> pool.define("([J)D", code -> {
                    terms.emit(Terms.toReal(probe.term()), code);
                    code.visitInsn(Opcodes.DRETURN);
                }))
                .toList();

        override(type, "apply", dispatch("(I[J)V", applies, 0));
        override(type, "step", dispatch("(I[J[D)V", steps, 0));
        override(type, "probe", dispatch("(I[J)D", values, 0));
    }

    private Kernel instantiate() {
        try {
            return (Kernel) pool.loadClass("CompiledModel").getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** All new values are computed before any is stored: each reads the old state, and a failure leaves it whole. */
    private List<Statement> assignments(Effect effect) {
        List<Statement> computations = new ArrayList<>();
        List<Statement> stores = new ArrayList<>();
        effect.updates().forEach((slot, value) -> {
            int scratch = firstScratchSlot + stores.size();
            computations.add(store(0, scratch, Opcodes.LASTORE, value.size(), code -> terms.emitBits(value, code)));
            stores.add(store(0, slot, Opcodes.LASTORE, 1, code -> TermEmitter.load(scratch, code)));
        });
        computations.addAll(stores);
        return computations;
    }

    private StaticMethod refreshAll(boolean immediate) {
        return sequence(
                ON_INTENSITIES,
                IntStream.range(0, variants.size())
                        .filter(variant -> variants.get(variant).timing() instanceof Timing.Immediate == immediate)
                        .mapToObj(this::refresh)
                        .toList());
    }

    private Statement refresh(int[] variants) {
        return call(sequence(
                ON_INTENSITIES, IntStream.of(variants).mapToObj(this::refresh).toList()));
    }

    private Statement refresh(int variant) {
        Term intensity = intensities.get(variant);
        return store(1, variant, Opcodes.DASTORE, intensity.size(), code -> terms.emit(intensity, code));
    }

    private static Statement store(int array, int index, int opcode, int size, Consumer<MethodVisitor> value) {
        return new Statement(2 + Math.min(size, TermEmitter.LARGEST_INLINE), code -> {
            code.visitVarInsn(Opcodes.ALOAD, array);
            code.visitLdcInsn(index);
            value.accept(code);
            code.visitInsn(opcode);
        });
    }

    private static Statement call(StaticMethod method) {
        return new Statement(3, code -> {
            passArguments(method.descriptor(), 0, code);
            method.call(code);
        });
    }

    private StaticMethod sequence(String descriptor, List<Statement> statements) {
        List<StaticMethod> chunks = new ArrayList<>();
        int next = 0;
        do {
            int from = next;
            for (int size = 0; next < statements.size() && size < LARGEST_METHOD; next++) {
                size += statements.get(next).size();
            }
            List<Statement> chunk = statements.subList(from, next);
            chunks.add(pool.define(descriptor, code -> {
                chunk.forEach(statement -> statement.code().accept(code));
                code.visitInsn(Opcodes.RETURN);
            }));
        } while (next < statements.size());
        return chunks.size() == 1
                ? chunks.get(0)
                : sequence(
                        descriptor, chunks.stream().map(KernelGenerator::call).toList());
    }

    /** A method that calls the target whose number, less the offset, is its first argument. */
    private StaticMethod dispatch(String descriptor, List<StaticMethod> targets, int offset) {
        int span = 1;
        while ((long) span * WIDEST_SWITCH < targets.size()) {
            span *= WIDEST_SWITCH;
        }
        List<StaticMethod> cases = new ArrayList<>();
        for (int from = 0; from < targets.size(); from += span) {
            cases.add(
                    span == 1
                            ? targets.get(from)
                            : dispatch(
                                    descriptor,
                                    targets.subList(from, Math.min(targets.size(), from + span)),
                                    offset + from));
        }
        int shift = Integer.numberOfTrailingZeros(span);
        return pool.define(descriptor, code -> {
            Label[] labels = Stream.generate(Label::new).limit(cases.size()).toArray(Label[]::new);
            if (cases.isEmpty()) {
                code.visitInsn(Opcodes.ACONST_NULL);
                code.visitInsn(Opcodes.ATHROW);
                return;
            }
            code.visitVarInsn(Opcodes.ILOAD, 0);
            code.visitLdcInsn(shift);
            code.visitInsn(Opcodes.ISHR);
            code.visitTableSwitchInsn(offset >> shift, (offset >> shift) + labels.length - 1, labels[0], labels);
            for (int i = 0; i < labels.length; i++) {
                code.visitLabel(labels[i]);
                returnCall(cases.get(i), shift == 0 ? 1 : 0, code);
            }
        });
    }

    private static void override(ClassWriter type, String name, StaticMethod body) {
        ClassPool.write(
                type.visitMethod(Opcodes.ACC_PUBLIC, name, body.descriptor(), null, null),
                code -> returnCall(body, 1, code));
    }

    private static void returnCall(StaticMethod method, int firstLocal, MethodVisitor code) {
        passArguments(method.descriptor(), firstLocal, code);
        method.call(code);
        code.visitInsn(Type.getReturnType(method.descriptor()).getOpcode(Opcodes.IRETURN));
    }

    private static void passArguments(String descriptor, int firstLocal, MethodVisitor code) {
        Type[] arguments = Type.getArgumentTypes(descriptor);
        for (int i = 0; i < arguments.length; i++) {
            code.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), firstLocal + i);
        }
    }
}
