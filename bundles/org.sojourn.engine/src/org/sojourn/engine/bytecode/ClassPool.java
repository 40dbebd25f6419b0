package org.sojourn.engine.bytecode;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.sojourn.engine.program.Kernel;

/**
 * Static methods, spread over as many classes as the JVM's limit on a class's constants calls for, and the loader
 * that defines those classes. They are unloaded with the program that uses them.
 */
final class ClassPool extends ClassLoader {
    /** A method adds at most a few hundred constants, and a class can hold 65,535. */
    private static final int METHODS_PER_CLASS = 128;

    record StaticMethod(String owner, String name, String descriptor) {
        void call(MethodVisitor code) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
        }
    }

    private final Map<String, ClassWriter> classes = new ConcurrentHashMap<>();
    private int methods;

    ClassPool() {
        super(Kernel.class.getClassLoader());
    }

    ClassWriter newClass(String name, String superclass) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, superclass, null);
        classes.put(name, type);
        return type;
    }

    /** The body may define further methods while it is written. */
    StaticMethod define(String descriptor, Consumer<MethodVisitor> body) {
        String owner = "Part" + methods / METHODS_PER_CLASS;
        StaticMethod method = new StaticMethod(owner, "m" + methods++, descriptor);
        ClassWriter type = classes.containsKey(owner) ? classes.get(owner) : newClass(owner, "java/lang/Object");
        write(type.visitMethod(Opcodes.ACC_STATIC, method.name(), descriptor, null, null), body);
        return method;
    }

    static void write(MethodVisitor code, Consumer<MethodVisitor> body) {
        code.visitCode();
        body.accept(code);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ClassWriter type = classes.remove(name);
        if (type == null) {
            throw new ClassNotFoundException(name);
        }
        byte[] bytes = type.toByteArray();
        return defineClass(name, bytes, 0, bytes.length);
    }
}
