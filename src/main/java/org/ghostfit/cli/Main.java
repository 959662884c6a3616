package org.ghostfit.cli;

import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.command.CalibrateCommand;
import org.ghostfit.cli.command.CheckCommand;
import org.ghostfit.cli.command.CompareCommand;
import org.ghostfit.cli.command.DistributedCommand;
import org.ghostfit.cli.command.InspectCommand;
import org.ghostfit.cli.command.SearchCommands;
import org.ghostfit.cli.metis.LibraryCommand;
import org.ghostfit.cli.metis.MetisCommand;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Command;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cluster.Job;
import org.ghostfit.cluster.ParentProcess;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Mpj;
import org.ghostfit.comm.Workers;
import org.ghostfit.report.Origin;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.solve.WorkerLoop;
import org.ghostfit.text.SystemText;

/** The entry point, both on its own and as each rank of an MPJ job. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Console console = new Console(System.out, System.err);
        if (Mpj.startedUs(args)) {
            RankMain.start(args, console);
            return;
        }
        Termination termination = new Termination(console);
        termination.decide(run(List.of(args), console, Communicator.solo(), false));
        termination.exit();
    }

    /**
     * Runs a command line on every rank. Only rank 0 reads it, and only rank 0 speaks.
     *
     * @param underMpj whether the ranks have been started, so that no option must start them
     */
    static int run(List<String> words, Console console, Communicator communicator, boolean underMpj) {
        try {
            if (communicator.rank() == 0) {
                return lead(words, console, communicator, underMpj);
            }
            WorkerLoop.run(communicator);
            DistributedCommand.serve(words, communicator);
            RankPeaks.contribute(words, communicator);
            return ExitCode.DONE;
        } catch (RuntimeException | Error e) {
            GhostfitException error = communicator.fail(e);
            return communicator.rank() == 0 ? complain(error, console) : ExitCode.FAILURE;
        }
    }

    static int complain(GhostfitException error, Console console) {
        console.say(String.valueOf(error.getMessage()));
        return error.isBadInput() ? ExitCode.BAD_INPUT : ExitCode.FAILURE;
    }

    private static int lead(List<String> words, Console console, Communicator communicator, boolean underMpj) {
        SystemText.requireIntact(words);
        if (words.isEmpty()) {
            throw GhostfitException.badInput(
                    "no command was given\n\n" + Command.overview().strip());
        }
        if (List.of("--help", "-h", "help").contains(words.get(0))) {
            return show(
                    words.size() > 1
                            ? Arguments.parse(List.of(words.get(1), "-h"))
                                    .command()
                                    .help()
                            : Command.overview(),
                    console,
                    communicator);
        }
        if (words.get(0).equals("--version")) {
            return show("ghostfit " + Origin.version() + "\n", console, communicator);
        }
        Arguments arguments = Arguments.parse(words);
        if (arguments.has(Flag.HELP)) {
            return show(arguments.command().help(), console, communicator);
        }
        int threads =
                arguments.command() == Command.SCALE ? 1 : arguments.search().threads();
        if (underMpj) {
            requireRanksAsStarted(arguments, communicator);
        } else if (arguments.command() != Command.SCALE) {
            Placement placement = Placement.of(arguments, console);
            int ranks = arguments.ranks(placement.hostCount());
            if (ranks > 1 || !placement.hosts().isEmpty()) {
                return placement.run(new Job.Task(ranks, arguments.all(), Redirect.INHERIT, console::say));
            }
        }
        arguments.path(Flag.PEAKS).ifPresent(AtomicFiles::requireWritable);
        Workers workers = Workers.start(communicator, threads);
        int code = arguments.has(Flag.DISTRIBUTE)
                ? ExitCode.DONE
                : execute(
                        arguments.command() == Command.SCALE ? arguments : arguments.completed(console),
                        console,
                        workers);
        workers.stop();
        if (arguments.has(Flag.DISTRIBUTE)) {
            code = DistributedCommand.run(arguments.completed(console), console, communicator);
        }
        arguments.path(Flag.PEAKS).ifPresent(file -> RankPeaks.write(file, communicator));
        return code;
    }

    private static int execute(Arguments arguments, Console console, Workers workers) {
        return switch (arguments.command()) {
            case PARTITION -> new SearchCommands(arguments, console, workers).partition();
            case SIZE -> new SearchCommands(arguments, console, workers).size();
            case CHECK -> CheckCommand.run(arguments, console);
            case COMPARE -> CompareCommand.run(arguments, console);
            case CALIBRATE -> CalibrateCommand.run(arguments, console);
            case INSPECT -> InspectCommand.run(arguments, console);
            case SCALE -> new ScaleCommand(arguments, console).run();
            case LAUNCH -> LaunchCommand.run(arguments, console);
            case GPMETIS, MPMETIS -> new MetisCommand(arguments, console, workers).run();
            case LIBMETIS -> LibraryCommand.run(arguments, console, workers);
        };
    }

    private static void requireRanksAsStarted(Arguments arguments, Communicator communicator) {
        if (arguments.command() == Command.SCALE || (arguments.has(Flag.HOSTS) && !ParentProcess.isLauncher())) {
            throw GhostfitException.badInput((arguments.has(Flag.HOSTS) ? "--hosts" : "scale")
                    + " starts the ranks by itself; run it without mpjrun");
        }
        int ranks = arguments.ranks(communicator.ranks());
        if (ranks != communicator.ranks()) {
            throw GhostfitException.badInput("--ranks is " + ranks + ", but mpjrun started " + communicator.ranks());
        }
    }

    private static int show(String text, Console console, Communicator communicator) {
        console.print(text);
        Workers.start(communicator, 1).stop();
        return ExitCode.DONE;
    }
}
