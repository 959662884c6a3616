package org.ghostfit.cli.option;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.ghostfit.base.GhostfitException;

/**
 * A command line in METIS's manner, split into METIS's flags and the words that are ghostfit's. METIS takes one dash or
 * two, any unique prefix, and the last of a repeated flag, none of which our own options allow.
 */
public record MetisArguments(Map<MetisFlag, String> flags, List<String> rest) {
    static MetisArguments split(Command command, List<String> words) {
        MetisArguments line = new MetisArguments(new EnumMap<>(MetisFlag.class), new ArrayList<>());
        for (Iterator<String> next = words.iterator(); next.hasNext(); ) {
            String word = next.next();
            if (word.equals("--")) {
                line.rest.add(word);
                next.forEachRemaining(line.rest::add);
            } else if (word.matches("--?[a-zA-Z].*")) {
                line.take(command, word, next);
            } else {
                line.rest.add(word);
            }
        }
        line.get(MetisFlag.SEED).ifPresent(seed -> line.rest.add(0, "--seed=" + seed));
        line.get(MetisFlag.HELP).ifPresent(empty -> line.rest.add(0, "--help"));
        return line;
    }

    private void take(Command command, String word, Iterator<String> next) {
        String[] halves = word.replaceFirst("--?", "").split("=", 2);
        String name = halves[0];
        Optional<Flag> own = command.flags().stream()
                .filter(flag -> flag.longName().equals(name) || flag.shown().equals("-" + name))
                .filter(flag -> flag != Flag.SEED)
                .findFirst();
        if (own.isPresent()) {
            rest.add("--" + own.get().longName()
                    + (own.get().takesValue() ? "=" + value(halves, next) : halves.length > 1 ? "=" + halves[1] : ""));
            return;
        }
        List<MetisFlag> matches = MetisFlag.of(command).stream()
                .filter(flag -> flag.word().startsWith(name))
                .toList();
        if (matches.size() > 1) {
            matches = matches.stream().filter(flag -> !flag.isRecent()).toList();
        }
        if (matches.size() != 1) {
            throw GhostfitException.badInput(command.word()
                    + (matches.isEmpty() ? " has no option " : " has several options that start with ") + "-" + name
                    + "; see ghostfit " + command.word() + " --help");
        }
        MetisFlag flag = matches.get(0);
        if (!flag.takesValue() && halves.length > 1) {
            throw GhostfitException.badInput("-" + flag.word() + " takes no value");
        }
        flags.put(flag, flag.takesValue() ? flag.understood(value(halves, next)) : "");
    }

    private static String value(String[] halves, Iterator<String> next) {
        if (halves.length == 1 && !next.hasNext()) {
            throw GhostfitException.badInput("-" + halves[0] + " needs a value");
        }
        return halves.length > 1 ? halves[1] : next.next();
    }

    public Optional<String> get(MetisFlag flag) {
        return Optional.ofNullable(flags.get(flag));
    }

    public boolean has(MetisFlag flag) {
        return flags.containsKey(flag);
    }

    public boolean is(MetisFlag flag, String choice) {
        return choice.equals(flags.get(flag));
    }

    /** Empty if it is not given, or is METIS's -1 for the default. */
    public OptionalInt number(MetisFlag flag) {
        int value = Integer.parseInt(flags.getOrDefault(flag, "-1"));
        return value < 0 ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
