package org.ghostfit.launch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.SystemText;

/** The user's command, with its placeholders filled in. No shell sees it, so a path stays one word whatever it holds. */
public final class Simulation {
    /** A shell's own {@code ${name}} is none. */
    private static final Pattern PLACEHOLDER = Pattern.compile("(?<![$])\\{([a-z]+)}");

    private final ProcessBuilder builder;

    /** @param values by placeholder; empty where this result has none */
    public Simulation(List<String> command, Map<String, Optional<String>> values, Consumer<String> warn) {
        List<String> words = new ArrayList<>();
        for (String word : command) {
            words.add(PLACEHOLDER
                    .matcher(word)
                    .replaceAll(match -> Matcher.quoteReplacement(fill(match.group(1), values, warn))));
        }
        builder = new ProcessBuilder(words).inheritIO();
        SystemText.restoreLocale(builder.environment());
        values.forEach((name, value) -> builder.environment()
                .compute("GHOSTFIT_" + name.toUpperCase(Locale.ROOT), (key, inherited) -> value.orElse(null)));
    }

    private static String fill(String name, Map<String, Optional<String>> values, Consumer<String> warn) {
        Optional<String> value = values.get(name);
        if (value == null) {
            warn.accept("{" + name + "} is passed on as it is; the placeholders are " + values.keySet());
            return "{" + name + "}";
        }
        return value.orElseThrow(() -> GhostfitException.badInput("{" + name + "} has no value here; "
                + (name.equals("mesh") ? "give it with --mesh" : "partition with --parts-per-host")));
    }

    /** Returns its exit code. A signal that ends ghostfit ends it too, and ghostfit waits while it cleans up. */
    public int run() {
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw GhostfitException.failure("cannot start '" + builder.command().get(0) + "': "
                    + String.valueOf(cause.getMessage()).replaceFirst("^error=\\d+, ", ""));
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            process.destroy();
            process.onExit().join();
        }));
        return process.onExit().join().exitValue();
    }
}
