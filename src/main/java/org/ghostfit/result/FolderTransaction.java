package org.ghostfit.result;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.ghostfit.base.FileLocks;

/**
 * Exchanges the files of a result for new ones, so that the folder never holds some of each.
 *
 * <pre>
 * .ghostfit-writing/lock    held by the one run that may be here
 *                   new/    the new result, written whole before anything moves
 *                   old/    the earlier result on its way out, or kept/ if it is not to be deleted
 * </pre>
 *
 * All old files move out before a new one moves in, and the new manifest moves last. So these folders alone tell how
 * far the exchange came, and {@link #settle} undoes or finishes it: after an error, on a signal, or, if the process was
 * killed outright, in the next run.
 */
final class FolderTransaction implements AutoCloseable {
    static final String WORK = ".ghostfit-writing";

    private final Path folder;
    private final Path work;
    private final Path fresh;
    private final FileChannel lock;
    private final Thread hook = new Thread(this::abandon);
    /** Threads create files side by side, but none while the work folder is being cleared. */
    private final ReadWriteLock guard = new ReentrantReadWriteLock();

    private boolean ended;

    private FolderTransaction(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
        work = folder.resolve(WORK);
        fresh = work.resolve("new");
    }

    static FolderTransaction begin(Path folder) throws IOException {
        Path work = Files.createDirectories(folder.resolve(WORK));
        Path file = work.resolve("lock");
        FileChannel lock = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            // A run that has just ended has deleted the file that was opened here.
            if (!FileLocks.acquire(lock) || !exists(file) || Files.isSymbolicLink(work)) {
                throw new IOException("another run is writing there");
            }
            FolderTransaction swap = new FolderTransaction(folder, lock);
            swap.settle();
            Runtime.getRuntime().addShutdownHook(swap.hook);
            Files.createDirectories(swap.fresh.resolve(ResultFolder.PARTS));
            return swap;
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    /** A file of the new result. */
    OutputStream create(String name) throws IOException {
        guard.readLock().lock();
        try {
            requireRunning();
            return new FileOutputStream(fresh.resolve(name).toFile());
        } finally {
            guard.readLock().unlock();
        }
    }

    /**
     * Moves the named files out, in that order, and the new ones in.
     *
     * @return where the former are now, if they were to be kept
     */
    Optional<Path> commit(Set<String> leaving, boolean keep) throws IOException {
        guard.writeLock().lock();
        try {
            requireRunning();
            deleteIfEmpty(fresh.resolve(ResultFolder.PARTS));
            moveOut(leaving, Files.createDirectory(work.resolve(keep ? "kept" : "old")));
            merge(fresh, folder);
            return settle();
        } finally {
            guard.writeLock().unlock();
        }
    }

    private void requireRunning() throws IOException {
        if (ended) {
            throw new IOException("interrupted");
        }
    }

    /** Unless the user has files in parts/, one rename does for all of them. */
    private void moveOut(Set<String> leaving, Path to) throws IOException {
        String prefix = ResultFolder.PARTS + "/";
        List<String> inParts = names(folder.resolve(ResultFolder.PARTS));
        boolean whole = !inParts.isEmpty();
        for (String name : inParts) {
            whole &= leaving.contains(prefix + name);
        }
        for (String name : leaving) {
            if (!whole || !name.startsWith(prefix)) {
                move(name, folder, to);
            }
        }
        if (whole) {
            move(ResultFolder.PARTS, folder, to);
        }
    }

    /** Each step may be cut short and run again. */
    private Optional<Path> settle() throws IOException {
        Path kept = work.resolve("kept");
        Path out = exists(kept) ? kept : work.resolve("old");
        if (exists(out) && exists(fresh.resolve(Manifest.NAME))) {
            for (String name : Manifest.read(fresh).files().keySet()) {
                if (!exists(fresh.resolve(name)) && exists(folder.resolve(name))) {
                    move(name, folder, fresh);
                    deleteIfEmpty(folder.resolve(ResultFolder.PARTS));
                }
            }
            merge(out, folder);
        }
        Optional<Path> previous = Optional.empty();
        if (exists(kept)) {
            Path free = folder.resolve("previous");
            for (int number = 2; exists(free); number++) {
                free = folder.resolve("previous-" + number);
            }
            previous = Optional.of(Files.move(kept, free, StandardCopyOption.ATOMIC_MOVE));
        }
        delete(out);
        delete(fresh);
        return previous;
    }

    /** Moves all that is in one folder to another, the report and the manifest last, and deletes the first. */
    private static void merge(Path from, Path to) throws IOException {
        List<String> names = names(from);
        for (String last : List.of(ResultFolder.REPORT, Manifest.NAME)) {
            if (names.remove(last)) {
                names.add(last);
            }
        }
        for (String name : names) {
            if (name.equals(ResultFolder.PARTS) && exists(to.resolve(name))) {
                merge(from.resolve(name), to.resolve(name));
            } else {
                move(name, from, to);
            }
        }
        Files.delete(from);
    }

    private static void move(String name, Path from, Path to) throws IOException {
        if (name.contains("/") && !exists(to.resolve(ResultFolder.PARTS))) {
            Files.createDirectory(to.resolve(ResultFolder.PARTS));
        }
        Files.move(from.resolve(name), to.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    static boolean exists(Path path) {
        return Files.exists(path) || Files.isSymbolicLink(path);
    }

    private static List<String> names(Path folder) {
        String[] names = folder.toFile().list();
        return new ArrayList<>(names == null ? List.of() : Arrays.asList(names));
    }

    private static void deleteIfEmpty(Path folder) {
        // Unlike Files.delete, this one fails without an exception on a folder that holds something.
        var unused = folder.toFile().delete();
    }

    private static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : names(path)) {
                delete(path.resolve(name));
            }
        }
        Files.deleteIfExists(path);
    }

    private void abandon() {
        try {
            end();
        } catch (IOException e) {
            // The next run settles what is left.
        }
    }

    private void end() throws IOException {
        guard.writeLock().lock();
        try (lock) {
            if (!ended) {
                ended = true;
                settle();
                Files.delete(work.resolve("lock"));
            }
        } finally {
            guard.writeLock().unlock();
        }
        deleteIfEmpty(work);
    }

    @Override
    public void close() throws IOException {
        end();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is already ending, and the hook finds nothing to do.
        }
    }
}
