package org.ghostfit.dp;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.FileLocks;
import org.ghostfit.base.GhostfitException;

/**
 * The two files from which a run of the DP can go on. Only rank 0 has them; docs/formats.md gives their layout.
 *
 * <p>The trail only grows. The states file says how much of it counts, and is replaced in one rename once both are on
 * disk. So a run that is killed at any moment leaves the last whole checkpoint.
 */
public final class Checkpoint implements AutoCloseable {
    /** Gives the longs that go into a file, in chunks. */
    @FunctionalInterface
    interface Stream {
        void into(Consumer<LongArrayList> sink);
    }

    @FunctionalInterface
    private interface Step {
        void run() throws IOException;
    }

    /** The ASCII of "ghostfit". */
    private static final long MAGIC = 0x67686F7374666974L;

    private static final long FORMAT = 1;
    private static final int HEAD = 9;
    private static final int ROWS_AT_ONCE = 1 << 13;

    private final Path folder;
    private final Path states;
    private final long identity;
    private final double interval;
    private final LongFile traceback;
    private long[] context = {};
    private long run;
    private int phase;
    private long kept;
    private long lastSaved = System.nanoTime();

    private Checkpoint(Path folder, long identity, double interval) throws IOException {
        this.folder = folder;
        this.identity = identity;
        this.interval = interval;
        states = Files.createDirectories(folder).resolve("ghostfit.states");
        traceback = new LongFile(folder.resolve("ghostfit.trail"), CREATE, READ, WRITE);
    }

    /**
     * Opens a folder, and verifies the checkpoint in it, if there is one.
     *
     * @param identity a hash of all that decides the result
     * @param interval the seconds from one save to the next
     */
    public static Checkpoint open(Path folder, long identity, double interval) {
        Checkpoint checkpoint;
        try {
            checkpoint = new Checkpoint(folder, identity, interval);
        } catch (IOException e) {
            throw unusable(folder, e);
        }
        try {
            checkpoint.perform(checkpoint::load);
            return checkpoint;
        } catch (GhostfitException e) {
            checkpoint.close();
            throw e;
        }
    }

    private void load() throws IOException {
        if (!FileLocks.acquire(traceback.channel())) {
            throw new IOException("another run is using it");
        }
        if (!Files.exists(states)) {
            return;
        }
        long size = Files.size(states);
        require(size > HEAD * Long.BYTES && size % Long.BYTES == 0, "is damaged");
        try (LongFile file = new LongFile(states, READ)) {
            long[] head = file.read(0, HEAD);
            require(head[0] == MAGIC, "is damaged");
            require(head[1] == FORMAT, "has format " + head[1] + ", but this ghostfit reads " + FORMAT);
            file.adopt(size / Long.BYTES - 1);
            require(file.checksum() == file.read(file.length(), 1)[0], "is damaged");
            require(head[2] == identity, "belongs to another problem, or to other options");
            require(head[6] <= traceback.channel().size() / Long.BYTES, "is damaged");
            traceback.adopt(head[6]);
            require(traceback.checksum() == head[7], "is damaged");
            run = head[3];
            phase = (int) head[4];
            kept = head[5];
            context = file.read(HEAD, (int) head[8]);
        }
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw GhostfitException.badInput(
                    "the checkpoint in " + folder + " " + otherwise + "; name another folder, or delete it");
        }
    }

    /** What the caller gave to {@link #begin}, in this process or an earlier one. */
    public Optional<long[]> context() {
        return Optional.of(context).filter(values -> values.length > 0);
    }

    /** Keeps the saved states if they are of the run with this hash, and else starts anew. */
    void begin(long hash, long[] callers) {
        if (hash != run || context.length == 0) {
            run = hash;
            context = callers;
            perform(() -> traceback.adopt(0));
            save(0, 0, sink -> {}, sink -> {});
        }
        perform(() -> traceback.channel().truncate(traceback.length() * Long.BYTES));
    }

    /** The phases that the saved states have behind them. */
    public int phase() {
        return phase;
    }

    /** The states that all ranks kept in those phases. */
    long kept() {
        return kept;
    }

    boolean due() {
        return (double) (System.nanoTime() - lastSaved) / 1e9 >= interval;
    }

    /** Adds blocks of links to the trail, and replaces the states. */
    void save(int phases, long allKept, Stream links, Stream rows) {
        Path fresh = folder.resolve("ghostfit.states.new");
        perform(() -> {
            try (LongFile file = new LongFile(fresh, CREATE, WRITE, TRUNCATE_EXISTING)) {
                links.into(chunk -> perform(() -> traceback.append(chunk.elements(), chunk.size())));
                file.append(
                        MAGIC,
                        FORMAT,
                        identity,
                        run,
                        phases,
                        allKept,
                        traceback.length(),
                        traceback.checksum(),
                        context.length);
                file.append(context);
                rows.into(chunk -> perform(() -> file.append(chunk.elements(), chunk.size())));
                file.append(file.checksum());
                traceback.channel().force(false);
                file.channel().force(false);
                Files.move(fresh, states, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(fresh);
            }
        });
        phase = phases;
        kept = allKept;
        lastSaved = System.nanoTime();
    }

    /** Hands over the saved states, whole rows at a time. */
    void readRows(int width, Consumer<long[]> sink) {
        perform(() -> {
            try (LongFile file = new LongFile(states, READ)) {
                long end = file.channel().size() / Long.BYTES - 1;
                long step = (long) ROWS_AT_ONCE * width;
                for (long place = (long) HEAD + context.length; place < end; place += step) {
                    sink.accept(file.read(place, (int) Math.min(step, end - place)));
                }
            }
        });
    }

    /** Fills in the parts of so many first cells, given the link of the state that placed the next one. */
    void traceBack(long link, int cells, int[] part) {
        perform(() -> {
            Long2LongOpenHashMap blocks = new Long2LongOpenHashMap();
            for (long place = 0; place < traceback.length(); ) {
                long[] head = traceback.read(place, 2);
                blocks.put(head[0], place + 2);
                place += 2 + head[1];
            }
            long at = link;
            for (int cell = cells - 1; cell >= 0; cell--) {
                at = traceback.read(blocks.get(Traceback.block(cell, Traceback.binOf(at))) + (int) at, 1)[0];
                part[cell] = Traceback.partOf(at);
            }
        });
    }

    private void perform(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    private static GhostfitException unusable(Path folder, IOException e) {
        return GhostfitException.failure("cannot keep a checkpoint in " + folder + ": " + GhostfitException.cause(e));
    }

    @Override
    public void close() {
        perform(traceback::close);
    }
}
