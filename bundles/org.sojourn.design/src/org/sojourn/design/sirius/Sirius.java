package org.sojourn.design.sirius;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.Bundle;

/** Calls Sirius by reflection, since it is published only where the build cannot reach it. */
final class Sirius {
    private static final String PREFIX = "org.eclipse.sirius.";
    /** All classes that are used here can be loaded through this bundle. */
    private static final String DIAGRAMS = PREFIX + "diagram.ui";

    private Sirius() {}

    static boolean isInstalled() {
        return Platform.getBundle(DIAGRAMS) != null;
    }

    /** @param name without the leading {@code org.eclipse.sirius.} */
    static Class<?> type(String name) {
        Bundle bundle = Platform.getBundle(name.startsWith("ext.base") ? PREFIX + "ext.base" : DIAGRAMS);
        try {
            return bundle.loadClass(PREFIX + name);
        } catch (ClassNotFoundException e) {
            throw unknown(name, e);
        }
    }

    static Object singleton(String name) {
        return constant(name, "INSTANCE");
    }

    static Object constant(String name, String field) {
        try {
            return type(name).getField(field).get(null);
        } catch (ReflectiveOperationException e) {
            throw unknown(name, e);
        }
    }

    static Object create(String name, Object... arguments) {
        try {
            return fitting(Stream.<Constructor<?>>of(type(name).getConstructors()), name, arguments)
                    .newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw unknown(name, e);
        }
    }

    /** @param target a class, for a static method */
    static Object call(Object target, String name, Object... arguments) {
        Class<?> type = target instanceof Class<?> given ? given : target.getClass();
        Method method = fitting(
                Stream.of(type.getMethods()).filter(each -> each.getName().equals(name)), name, arguments);
        try {
            method.trySetAccessible();
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw unknown(name, e);
        }
    }

    /** An implementation of an interface, by the names of its methods. Those that are not given do nothing. */
    static Object implement(String name, Map<String, Function<Object[], Object>> methods) {
        Class<?> type = type(name);
        Object identity = new Object();
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(identity);
            }
            return methods.getOrDefault(method.getName(), ignored -> null).apply(arguments);
        });
    }

    private static <T extends Executable> T fitting(Stream<T> candidates, String name, Object[] arguments) {
        return candidates
                .filter(each -> each.getParameterCount() == arguments.length
                        && IntStream.range(0, arguments.length)
                                .allMatch(i -> MethodType.methodType(each.getParameterTypes()[i])
                                        .wrap()
                                        .returnType()
                                        .isInstance(arguments[i])))
                .findFirst()
                .orElseThrow(() -> unknown(name, new NoSuchMethodException(name)));
    }

    private static RuntimeException unknown(String name, ReflectiveOperationException failure) {
        return failure instanceof InvocationTargetException && failure.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException("This version of Sirius does not offer " + name + " as expected", failure);
    }
}
