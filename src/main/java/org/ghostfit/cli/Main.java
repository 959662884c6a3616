package org.ghostfit.cli;

import java.util.List;
import org.ghostfit.Team;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Mpj;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.refine.Crew;

/** The entry point, both on its own and as each rank of an MPJ job. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Console console = new Console(System.out, System.err);
        if (!Mpj.startedUs(args)) {
            System.exit(run(List.of(args), console, Communicator.solo(), false));
        }
        int code;
        boolean leads = true;
        try (Mpj.Session session = Mpj.join(args)) {
            leads = session.rank() == 0;
            if (leads) {
                LocalRanks.endWithParent();
            }
            code = run(session.arguments(), console, new Communicator(session), !LocalRanks.haveParent());
        } catch (GhostfitException e) {
            leads = args[0].equals("0");
            code = leads ? complain(e, console) : Exit.FAILURE;
        }
        // Ranks may be threads of one JVM, which the first exit ends.
        if (leads) {
            System.exit(LocalRanks.status(code));
        }
    }

    /**
     * Runs a command line on every rank. Only rank 0 reads it, and only rank 0 speaks.
     *
     * @param exitIsLost whether the caller will never see the exit code, as under mpjrun
     */
    static int run(List<String> words, Console console, Communicator communicator, boolean exitIsLost) {
        try {
            if (communicator.rank() == 0) {
                if (exitIsLost) {
                    Outputs.markUnfinished(words);
                }
                return lead(words, console, communicator);
            }
            Team.follow(communicator);
            return Exit.DONE;
        } catch (RuntimeException | Error e) {
            GhostfitException error = communicator.fail(e);
            return communicator.rank() == 0 ? complain(error, console) : Exit.FAILURE;
        }
    }

    private static int complain(GhostfitException error, Console console) {
        console.say(String.valueOf(error.getMessage()));
        return error.isBadInput() ? Exit.BAD_INPUT : Exit.FAILURE;
    }

    private static int lead(List<String> words, Console console, Communicator communicator) {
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
            return show("ghostfit " + Main.class.getPackage().getImplementationVersion() + "\n", console, communicator);
        }
        Arguments arguments = Arguments.parse(words);
        if (arguments.has(Flag.HELP)) {
            return show(arguments.command().help(), console, communicator);
        }
        int threads = arguments.search().threads();
        int ranks = arguments.ranks(communicator.ranks());
        if (ranks != communicator.ranks()) {
            if (communicator.ranks() > 1) {
                throw GhostfitException.badInput(
                        "--ranks is " + ranks + ", but mpjrun started " + communicator.ranks());
            }
            return LocalRanks.run(ranks, words);
        }
        Crew crew = Team.assemble(communicator, threads);
        int code =
                switch (arguments.command()) {
                    case PARTITION -> new Searches(arguments, console, crew).partition();
                    case SIZE -> new Searches(arguments, console, crew).size();
                    case CHECK -> Surveys.check(arguments, console);
                    case INSPECT -> Surveys.inspect(arguments, console);
                    case LAUNCH -> Launch.run(arguments, console);
                    case GPMETIS, MPMETIS -> new MetisStandIn(arguments, console).run(crew);
                };
        Team.dismiss(crew);
        return code;
    }

    private static int show(String text, Console console, Communicator communicator) {
        console.print(text);
        Team.dismiss(Team.assemble(communicator, 1));
        return Exit.DONE;
    }
}
