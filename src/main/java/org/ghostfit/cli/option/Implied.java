package org.ghostfit.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options that {@code --model} and {@code --solver} stand for. Given options win over the model's, and those over the solver's. */
public record Implied(Map<Flag, String> options, Optional<NamedSolver> solver, Optional<ModelFile> model) {
    static final Implied NOTHING = new Implied(Map.of(), Optional.empty(), Optional.empty());

    /** Reads the model, and says what the solver's name stands for. */
    static Implied by(Arguments given, Console console) {
        Optional<ModelFile> model = given.path(Flag.MODEL).map(ModelFile::read);
        Map<Flag, String> saved = model.map(ModelFile::options).orElse(Map.of());
        Optional<NamedSolver> solver = given.text(Flag.SOLVER)
                .or(() -> Optional.ofNullable(saved.get(Flag.SOLVER)))
                .map(word -> Arguments.choice(Flag.SOLVER, word, NamedSolver.class));
        Map<Flag, String> options = new LinkedHashMap<>();
        solver.ifPresent(named -> {
            options.putAll(named.options());
            options.keySet().removeIf(flag -> !applies(flag, given));
            console.say("--solver " + named.word() + " stands for " + meaning(options, given, saved));
        });
        saved.forEach((flag, value) -> {
            if (applies(flag, given)) {
                options.put(flag, value);
            }
        });
        for (Flag flag : List.of(Flag.SOLVER, Flag.NEIGHBORS, Flag.DEPTH, Flag.CELLS)) {
            String fitted = saved.get(flag);
            if (fitted != null
                    && given.command() != Command.CALIBRATE
                    && !given.text(flag).orElse(fitted).equalsIgnoreCase(fitted)) {
                console.warn("the model was fitted with " + flag.shown() + " " + fitted
                        + ", and its factors may not hold with "
                        + given.text(flag).orElseThrow());
            }
        }
        return new Implied(options, solver, model);
    }

    /** {@code calibrate} fits the factors anew, and nothing is exported without a folder. */
    private static boolean applies(Flag flag, Arguments given) {
        return given.command().flags().contains(flag)
                && !(given.command() == Command.CALIBRATE && Flag.FACTORS.contains(flag))
                && (flag != Flag.WRITE || given.has(Flag.OUTPUT));
    }

    /** {@code --write} adds to the solver's export, so it is never overridden. */
    private static String meaning(Map<Flag, String> options, Arguments given, Map<Flag, String> saved) {
        List<String> words = new ArrayList<>();
        options.forEach((flag, value) -> {
            String used = flag == Flag.WRITE ? value : given.text(flag).orElse(saved.getOrDefault(flag, value));
            words.add(flag.shown() + " " + value + (used.equalsIgnoreCase(value) ? "" : " (here " + used + ")"));
        });
        return String.join(" ", words);
    }
}
