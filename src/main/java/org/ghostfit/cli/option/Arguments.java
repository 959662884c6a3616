package org.ghostfit.cli.option;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.model.SearchSettings;

/**
 * A parsed command line. Values are checked as they are asked for.
 *
 * @param words those after the command
 * @param line what the user gave
 * @param implied nothing until {@link #completed}
 */
public record Arguments(Command command, List<String> words, CommandLine line, Implied implied) {
    private static final String STANDARD_INPUT = "/dev/stdin";

    /** The options whose value is a file that is read. */
    private static final List<Flag> INPUT_FILES =
            List.of(Flag.MODEL, Flag.WEIGHTS, Flag.LINKS, Flag.TOGETHER, Flag.FIXED, Flag.INITIAL, Flag.HOSTS);

    public static final int MOST_RANKS = 1024;
    public static final int FAULT_SECONDS = 30;

    public static Arguments parse(List<String> words) {
        Command command = Arrays.stream(Command.values())
                .filter(known -> known.word().equals(words.get(0)))
                .findFirst()
                .orElseThrow(() ->
                        GhostfitException.badInput("unknown command '" + words.get(0) + "'; see ghostfit --help"));
        List<String> rest = words.subList(1, words.size());
        return parse(command, command == Command.LAUNCH ? rest : namingStandardInput(command, rest));
    }

    /** A dash becomes a path, which readers open and the launcher hands on like any other. */
    private static List<String> namingStandardInput(Command command, List<String> words) {
        List<String> named = new ArrayList<>(words);
        int uses = 0;
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (!word.equals("-") && !word.endsWith("=-")) {
                continue;
            }
            String option = word.equals("-")
                    ? i == 0 ? "" : words.get(i - 1)
                    : word.substring(0, word.length() - "=-".length());
            Optional<Flag> owner = command.flags().stream()
                    .filter(flag ->
                            flag.takesValue() && (option.equals(flag.shown()) || option.equals("--" + flag.longName())))
                    .findFirst();
            if (owner.map(INPUT_FILES::contains).orElse(word.equals("-"))) {
                named.set(i, word.substring(0, word.length() - 1) + STANDARD_INPUT);
                uses++;
            }
        }
        if (uses > 1) {
            throw GhostfitException.badInput(
                    "only one file can come from standard input, but - is given " + uses + " times");
        }
        return named;
    }

    private static Arguments parse(Command command, List<String> words) {
        List<String> own =
                command.isMetis() ? MetisArguments.split(command, words).rest() : words;
        if (command == Command.LAUNCH) {
            int end = words.indexOf("--");
            if (end < 0 ? !words.contains("--help") && !words.contains("-h") : end == words.size() - 1) {
                throw GhostfitException.badInput("launch needs a command after --, as in: launch DIR -- COMMAND...");
            }
            own = end < 0 ? words : words.subList(0, end);
        }
        Options options = new Options();
        command.flags().forEach(flag -> options.addOption(flag.option()));
        String see = "; see ghostfit " + command.word() + " --help";
        try {
            // A prefix that is unique today would break a script when an option is added.
            CommandLine line = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(options, own.toArray(String[]::new));
            Arguments arguments = new Arguments(command, words, line, Implied.NOTHING);
            if (!arguments.has(Flag.HELP) && !command.takes(line.getArgList().size())) {
                throw GhostfitException.badInput(command.word() + " takes " + String.join(" and ", command.operands())
                        + ", but was given " + (line.getArgList().isEmpty() ? "no file" : line.getArgList()) + see);
            }
            return arguments;
        } catch (UnrecognizedOptionException e) {
            throw GhostfitException.badInput(command.word() + " has no option " + e.getOption() + see);
        } catch (MissingArgumentException e) {
            throw GhostfitException.badInput("--" + e.getOption().getLongOpt() + " needs a value" + see);
        } catch (ParseException e) {
            throw GhostfitException.badInput(e.getMessage() + see);
        }
    }

    /** For {@code gpmetis} and {@code mpmetis}. */
    public MetisArguments metis() {
        return MetisArguments.split(command, words);
    }

    /** For {@code launch}: the command to start. */
    public List<String> simulation() {
        return words.subList(words.indexOf("--") + 1, words.size());
    }

    /** As if the user had also given this option. */
    public Arguments with(Flag flag, String value) {
        List<String> more = new ArrayList<>(words);
        // The words stay the user's, so what earlier calls added is only in the line.
        Arguments users = parse(command, words);
        command.flags().stream()
                .filter(added -> isGiven(added) && !users.isGiven(added))
                .forEach(added -> more.add(0, wordFor(added, String.valueOf(line.getOptionValue(added.longName())))));
        more.add(0, wordFor(flag, value));
        return new Arguments(command, words, parse(command, more).line, implied);
    }

    private static String wordFor(Flag flag, String value) {
        return "--" + flag.longName() + (flag.takesValue() ? "=" + value : "");
    }

    /** With what {@code --model} and {@code --solver} stand for. Only the process that runs the command may read the model. */
    public Arguments completed(Console console) {
        return has(Flag.MODEL) || has(Flag.SOLVER)
                ? new Arguments(command, words, line, Implied.by(this, console))
                : this;
    }

    /** The command's word and the rest, for another process. */
    public List<String> all() {
        return Stream.concat(Stream.of(command.word()), words.stream()).toList();
    }

    /** Whether the option is in force, given or implied. */
    public boolean has(Flag flag) {
        return isGiven(flag) || implied.options().containsKey(flag);
    }

    public boolean isGiven(Flag flag) {
        return line.hasOption(flag.longName());
    }

    public Optional<String> text(Flag flag) {
        String[] values = line.getOptionValues(flag.longName());
        if (values != null && values.length > 1) {
            throw GhostfitException.badInput(flag.shown() + " is given more than once");
        }
        return Optional.ofNullable(
                values != null ? values[0] : implied.options().get(flag));
    }

    public void require(Flag flag) {
        if (!has(flag)) {
            throw GhostfitException.badInput(
                    command.word() + " needs " + flag.shown() + "; see ghostfit " + command.word() + " --help");
        }
    }

    public int operands() {
        return line.getArgList().size();
    }

    public Path operand(int index) {
        return path(line.getArgList().get(index));
    }

    public Optional<Path> path(Flag flag) {
        return text(flag).map(Arguments::path);
    }

    public static Path path(String text) {
        try {
            if (!text.isEmpty()) {
                return Path.of(text);
            }
        } catch (InvalidPathException e) {
            throw GhostfitException.badInput("'" + text + "' is no file name in this locale; try LC_ALL=C.UTF-8");
        }
        throw GhostfitException.badInput("a file name is empty");
    }

    public long whole(Flag flag, long fallback, long least, long most) {
        String text = text(flag).orElse(Long.toString(fallback));
        try {
            long value = Long.parseLong(text.strip());
            if (!has(flag) || (value >= least && value <= most)) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Worded below.
        }
        throw wrong(flag, text, "a whole number from " + least + " to " + most);
    }

    private double decimal(Flag flag, double fallback, long most) {
        return text(flag)
                .map(text -> Quantities.number(text)
                        .filter(value -> value.compareTo(BigDecimal.valueOf(most)) <= 0)
                        .orElseThrow(() -> wrong(flag, text, "a number from 0 to " + most))
                        .doubleValue())
                .orElse(fallback);
    }

    public <T extends Enum<T>> T choice(Flag flag, T fallback) {
        return choice(flag, text(flag).orElse(fallback.name()), fallback.getDeclaringClass());
    }

    public static <T extends Enum<T>> T choice(Flag flag, String text, Class<T> type) {
        T[] choices = type.getEnumConstants();
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() ->
                        wrong(flag, text, "one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT)));
    }

    public static GhostfitException wrong(Flag flag, String text, String wanted) {
        return GhostfitException.badInput(flag.shown() + " must be " + wanted + ", not '" + text + "'");
    }

    public int parts(int fallback) {
        return (int) whole(Flag.PARTS, fallback, 1, Integer.MAX_VALUE);
    }

    public int ranks(int fallback) {
        return (int) whole(Flag.RANKS, fallback, 1, MOST_RANKS);
    }

    public long patienceMillis() {
        return patienceMillis(whole(Flag.FAULT_TIMEOUT, FAULT_SECONDS, 10, 1_000_000));
    }

    /** How long a silent rank is waited for. The rest of the time is for ending the job. */
    public static long patienceMillis(long faultSeconds) {
        return faultSeconds * 600;
    }

    public SearchSettings search() {
        if (has(Flag.CHECKPOINT_EVERY)) {
            require(Flag.CHECKPOINT);
        }
        SearchSettings search = new SearchSettings(
                choice(Flag.METHOD, SearchSettings.Method.AUTO),
                decimal(Flag.EPSILON, 0.01, 1),
                decimal(Flag.IMBALANCE, 0.03, 1_000_000),
                choice(Flag.EFFORT, SearchSettings.Effort.NORMAL),
                whole(Flag.SEED, 1, Long.MIN_VALUE, Long.MAX_VALUE),
                (int) whole(Flag.THREADS, 0, 1, MOST_RANKS),
                decimal(Flag.TIME_LIMIT, Double.POSITIVE_INFINITY, 1_000_000_000),
                !has(Flag.NO_PRUNING),
                path(Flag.CHECKPOINT)
                        .map(folder ->
                                new SearchSettings.Saving(folder, decimal(Flag.CHECKPOINT_EVERY, 60, 1_000_000_000))));
        if (search.method() == SearchSettings.Method.AUTO && !search.pruned()) {
            throw GhostfitException.badInput("--no-pruning needs --method exact or fptas");
        }
        if (search.method() == SearchSettings.Method.FPTAS && search.epsilon() == 0) {
            throw GhostfitException.badInput("--method fptas needs an --epsilon above 0; for 0 use --method exact");
        }
        return has(Flag.LEAST_SHARE) ? search.withLeastShare(decimal(Flag.LEAST_SHARE, 0, 1)) : search;
    }
}
