package org.ghostfit.cli;

import java.nio.file.Path;
import java.util.List;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Command;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.comm.Communicator;
import org.ghostfit.report.Peaks;
import org.ghostfit.result.AtomicFiles;

/** {@code --peaks}: the peak resident memory of each rank's process, gathered when the job has done its work. */
final class RankPeaks {
    private RankPeaks() {}

    /** On the other ranks. They get this far only if the words are good, and then join in {@link #write} if rank 0 will. */
    static void contribute(List<String> words, Communicator communicator) {
        if (!words.isEmpty() && words.get(0).equals(Command.PARTITION.word())) {
            Arguments arguments = Arguments.parse(words);
            if (arguments.has(Flag.PEAKS) && !arguments.has(Flag.HELP)) {
                gather(communicator);
            }
        }
    }

    /** On rank 0. Ranks that are threads of one process each give the whole of it. */
    static void write(Path file, Communicator communicator) {
        AtomicFiles.writeInFolder(file, new Peaks(Peaks.ownMachine(), gather(communicator))::writeTo);
    }

    private static long[] gather(Communicator communicator) {
        long[] mine = new long[communicator.ranks()];
        mine[communicator.rank()] = Peaks.ownBytes();
        return communicator.sum(mine);
    }
}
