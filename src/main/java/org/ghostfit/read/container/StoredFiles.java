package org.ghostfit.read.container;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.common.NamedFiles;
import org.ghostfit.text.TextInput;

/** The files of one reading: the user's, and those that it names. Each is opened once, and only from a disk. */
public final class StoredFiles implements AutoCloseable {
    private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://.*", Pattern.DOTALL);

    private final Map<Path, StoredFile> files = new HashMap<>();
    private final Map<StoredFile, Hdf5Node> roots = new HashMap<>();

    /** The user's file, of which nothing is consumed yet. A pipe or a gzipped file is copied to a temporary one. */
    public StoredFile open(TextInput in) {
        Path path = in.file();
        try {
            boolean regular = Files.isRegularFile(path);
            if (regular && startsWith(path, in.ahead())) {
                return open(path);
            }
            FileChannel copy = FileChannel.open(Files.createTempFile("ghostfit", null), READ, WRITE, DELETE_ON_CLOSE);
            try {
                in.bytes(Long.MAX_VALUE).transferTo(Channels.newOutputStream(copy));
                StoredFile file = new StoredFile(path, copy, regular ? Files.size(path) : copy.size());
                files.put(regular ? path.toRealPath() : path, file);
                return file;
            } catch (IOException | GhostfitException e) {
                copy.close();
                throw e;
            }
        } catch (IOException e) {
            throw GhostfitException.failure(
                    path + ": cannot unpack it to a temporary file: " + GhostfitException.cause(e));
        }
    }

    private static boolean startsWith(Path path, String head) throws IOException {
        try (InputStream stored = Files.newInputStream(path)) {
            return head.equals(new String(stored.readNBytes(head.length()), StandardCharsets.ISO_8859_1));
        }
    }

    /** A file that {@link #resolve} has found. */
    public StoredFile open(Path path) {
        try {
            Path real = path.toRealPath();
            StoredFile file = files.get(real);
            if (file == null) {
                file = new StoredFile(path, FileChannel.open(path, READ), Files.size(path));
                files.put(real, file);
            }
            return file;
        } catch (IOException e) {
            throw GhostfitException.badInput(path + ": " + GhostfitException.cause(e));
        }
    }

    /** Finds the file that another one names. It must be a regular file, since a pipe or a device may never end. */
    public static Path resolve(Path from, String name) {
        boolean remote = URL.matcher(name).matches() || name.replace('\\', '/').startsWith("//");
        String cause = remote
                ? "is a URL or a network path, which ghostfit never opens; copy the data beside the file"
                : "does not exist, or is not a regular file";
        return (remote ? Optional.<Path>empty() : NamedFiles.beside(from, name))
                .orElseThrow(() -> GhostfitException.badInput(
                        from + ": it has data in " + TextInput.quoted(name) + ", but that " + cause));
    }

    /** The root group of an HDF5 file. */
    public Hdf5Node hdf5(StoredFile file) {
        return roots.computeIfAbsent(file, unused -> Hdf5Node.root(file, this));
    }

    /** The length of all files that are open. */
    public long size() {
        return files.values().stream().mapToLong(StoredFile::size).sum();
    }

    @Override
    public void close() {
        for (StoredFile file : files.values()) {
            try {
                file.close();
            } catch (IOException e) {
                throw file.error("cannot close it: " + GhostfitException.cause(e));
            }
        }
    }
}
