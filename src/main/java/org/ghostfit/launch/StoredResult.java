package org.ghostfit.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.model.Status;
import org.ghostfit.read.PartitionReader;
import org.ghostfit.result.Checksum;
import org.ghostfit.result.Manifest;
import org.ghostfit.result.RecordedInput;
import org.ghostfit.result.ResultFolder;

/** A result folder whose files are all there and unchanged. */
public record StoredResult(Path folder, Manifest manifest) {
    private static final String AGAIN = "; partition again";

    public static StoredResult open(Path given) {
        Path at = given;
        try {
            Path folder = given.toRealPath();
            ResultFolder.recover(folder);
            if (Files.exists(folder.resolve(ResultFolder.UNFINISHED))) {
                throw GhostfitException.badInput("the last run into " + given + " failed or has not ended, and the"
                        + " result there is an earlier one; to use it, delete "
                        + given.resolve(ResultFolder.UNFINISHED));
            }
            at = given.resolve(Manifest.NAME);
            Manifest manifest = Manifest.read(folder);
            for (Map.Entry<String, String> file : manifest.files().entrySet()) {
                at = given.resolve(file.getKey());
                if (!Checksum.ofFile(at.toRealPath()).equals(file.getValue())) {
                    throw new IOException("it has changed since it was written");
                }
            }
            return new StoredResult(folder, manifest);
        } catch (IOException e) {
            throw GhostfitException.badInput(
                    given + " holds no whole result: " + at + ": " + GhostfitException.cause(e));
        }
    }

    public Status status() {
        for (Status status : Status.values()) {
            if (status.word().equals(fact(Manifest.STATUS))) {
                return status;
            }
        }
        throw GhostfitException.badInput(folder.resolve(Manifest.NAME) + ": the status is not one that ghostfit gives");
    }

    public int parts() {
        return count(Manifest.PARTS);
    }

    /** Of each cell, if the status has a partition. */
    public int[] owner() {
        return PartitionReader.read(
                folder.resolve(ResultFolder.PARTITION), count(Manifest.CELLS), parts(), Optional.empty());
    }

    private int count(String key) {
        if (!fact(key).matches("\\d{1,9}")) {
            throw GhostfitException.badInput(folder.resolve(Manifest.NAME) + ": the number of " + key + " is damaged");
        }
        return Integer.parseInt(fact(key));
    }

    private String fact(String key) {
        String value = manifest.facts().get(key);
        if (value == null) {
            throw GhostfitException.badInput(folder.resolve(Manifest.NAME) + ": it does not give the " + key);
        }
        return value;
    }

    /**
     * Checks that an input is still what the result was made from.
     *
     * @param given where it is now, if the user said so
     * @return where it was found; empty if it was a pipe, or not used
     */
    public Optional<Path> verify(RecordedInput source, Optional<Path> given, Consumer<String> warn) {
        Optional<String> expected = source.checksum(manifest);
        if (expected.isEmpty()) {
            if (source.wasUsed(manifest)) {
                warn.accept("the " + source.key() + " came through a pipe, and cannot be checked");
            } else if (given.isPresent()) {
                throw GhostfitException.badInput("the result was made without --" + source.key());
            }
            return given.map(Path::toAbsolutePath);
        }
        try {
            Path path = given.orElseGet(() -> source.locate(manifest, folder)).toAbsolutePath();
            if (!Files.exists(path)) {
                throw GhostfitException.badInput(
                        path + " is not there; say where the " + source.key() + " is with --" + source.key());
            }
            if (!Checksum.matches(path, expected.get())) {
                throw GhostfitException.badInput(path + " has changed, or is not the " + source.key()
                        + " that the result was made from" + AGAIN);
            }
            return Optional.of(path);
        } catch (IOException | InvalidPathException e) {
            throw GhostfitException.badInput("cannot check the " + source.key() + ": " + e.getMessage());
        }
    }

    /** By placeholder. Paths are absolute, since the command may change its folder. */
    public Map<String, Optional<String>> values(Optional<Path> mesh) {
        Map<String, Optional<String>> values = new LinkedHashMap<>();
        values.put("parts", Optional.of(fact(Manifest.PARTS)));
        values.put("cells", Optional.of(fact(Manifest.CELLS)));
        values.put("dir", Optional.of(folder.toString()));
        values.put(
                "partition", Optional.of(folder.resolve(ResultFolder.PARTITION).toString()));
        values.put("report", Optional.of(folder.resolve(ResultFolder.REPORT).toString()));
        values.put("mesh", mesh.map(Path::toString));
        Optional<String> hosts = Optional.ofNullable(manifest.facts().get(Manifest.HOSTS));
        values.put("hosts", hosts);
        values.put("partsperhost", hosts.map(any -> fact(Manifest.PARTS_PER_HOST)));
        values.put(
                "rankfile", hosts.map(any -> folder.resolve(ResultFolder.RANKS).toString()));
        return values;
    }
}
