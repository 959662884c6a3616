package org.ghostfit.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;

/** Inputs that only the launcher has open, such as the {@code /dev/fd/63} of a shell's {@code <(...)}. */
public final class Pipes {
    private static final Pattern DESCRIPTOR = Pattern.compile(
            "/dev/stdin|/(?:dev|proc/(?:self|" + ProcessHandle.current().pid() + ")(?:/task/\\d+)?)/fd/(\\d+)");
    private static final Pattern OPTION = Pattern.compile("--?[\\w-]+=");
    private static final int FILE_TYPE = 0xF000;
    private static final int FIFO = 0x1000;

    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    private Pipes() {}

    /** It matches if the name is a descriptor's, or leads to one through links. */
    private static Matcher descriptorOf(String file) {
        Matcher descriptor = DESCRIPTOR.matcher(file);
        try {
            Path path = Path.of(file).toAbsolutePath();
            for (int links = 0; !descriptor.matches() && links < MOST_LINKS && path.getParent() != null; links++) {
                path = path.getParent().toRealPath().resolve(path.getFileName());
                descriptor.reset(path.toString());
                path = path.resolveSibling(Files.readSymbolicLink(path));
            }
        } catch (IOException | InvalidPathException e) {
            // It is no link, or no file at all.
        }
        return descriptor;
    }

    /** A child inherits no descriptor beyond the standard ones, but on Linux it can open its parent's. */
    static List<String> forThisHost(List<String> words) {
        return withValues(words, value -> {
            Matcher descriptor = descriptorOf(value);
            if (!descriptor.matches()) {
                return value;
            }
            Path open = Path.of("/proc/" + ProcessHandle.current().pid(), "fd");
            if (Files.isDirectory(open)) {
                return open.resolve(Objects.requireNonNullElse(descriptor.group(1), "0"))
                        .toString();
            }
            if (descriptor.group(1) != null) {
                throw refusal(value, "other processes cannot open it");
            }
            return value;
        });
    }

    /** Rank 0 would wait for ever: even a named pipe on a shared disk does not reach from one host to another. */
    static List<String> forAnotherHost(List<String> words, String host) {
        return withValues(words, value -> {
            if (descriptorOf(value).matches() || isPipe(value)) {
                throw refusal(value, "rank 0 runs on " + host);
            }
            return value;
        });
    }

    /** For a command that reads its inputs more than once. */
    public static void refuse(List<String> words, String reason) {
        withValues(words, value -> {
            if (isPipe(value)) {
                throw refusal(value, reason);
            }
            return value;
        });
    }

    private static GhostfitException refusal(String file, String reason) {
        return GhostfitException.badInput(
                file + " is a pipe or a stream, but " + reason + "; write it to a file first");
    }

    /** The machines file is left as it is, since the launcher alone reads it. */
    private static List<String> withValues(List<String> words, UnaryOperator<String> change) {
        List<String> changed = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            Matcher option = OPTION.matcher(word);
            String name = option.lookingAt() ? option.group() : "";
            boolean machines =
                    name.equals("--hosts=") || (i > 0 && words.get(i - 1).equals("--hosts"));
            changed.add(machines ? word : name + change.apply(word.substring(name.length())));
        }
        return changed;
    }

    private static boolean isPipe(String file) {
        try {
            return Files.getAttribute(Path.of(file), "unix:mode") instanceof Integer mode && (mode & FILE_TYPE) == FIFO;
        } catch (IOException | IllegalArgumentException | UnsupportedOperationException e) {
            return false;
        }
    }
}
