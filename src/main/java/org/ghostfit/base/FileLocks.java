package org.ghostfit.base;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;

/** Keeps two runs from writing the same files. */
public final class FileLocks {
    private FileLocks() {}

    /** False if another run holds the file. The lock ends with the channel. */
    public static boolean acquire(FileChannel file) {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // Some parallel file systems are mounted without locks.
            return true;
        }
    }
}
