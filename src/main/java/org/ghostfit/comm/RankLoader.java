package org.ghostfit.comm;

import java.io.IOException;
import java.io.InputStream;

/**
 * Joins our classes, which the ranks of a JVM share, to one rank's copy of MPJ, which keeps the rank in static fields.
 * It defines only the class that calls MPJ.
 */
final class RankLoader extends ClassLoader {
    private final ClassLoader ofRank;

    private RankLoader(ClassLoader ofRank) {
        super(RankLoader.class.getClassLoader());
        this.ofRank = ofRank;
    }

    /** On a rank's own thread, whose context loader MPJ has set. */
    static Class<?> define(String name) throws ClassNotFoundException {
        RankLoader loader = new RankLoader(Thread.currentThread().getContextClassLoader());
        try (InputStream file = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = file.readAllBytes();
            return loader.defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return name.startsWith("mpi.") ? ofRank.loadClass(name) : super.loadClass(name, resolve);
    }
}
