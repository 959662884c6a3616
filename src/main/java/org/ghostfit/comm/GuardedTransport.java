package org.ghostfit.comm;

/** A rank that fails halfway through a message cannot tell the others by another, so a guard deals with that. */
public record GuardedTransport(Transport inner, Guard guard) implements Transport {
    /** Is told of each call of the transport. */
    @FunctionalInterface
    public interface Guard {
        /** Returns what the call throws instead, if it returns at all. */
        RuntimeException broke(Throwable error);

        default void enter() {}

        default void leave() {}
    }

    @Override
    public int rank() {
        return inner.rank();
    }

    @Override
    public int ranks() {
        return inner.ranks();
    }

    @Override
    public int ranksInJvm() {
        return inner.ranksInJvm();
    }

    @Override
    public Sending send(int to, long[] values, int offset, int count) {
        guard.enter();
        try {
            Sending message = inner.send(to, values, offset, count);
            return () -> await(message);
        } catch (RuntimeException | Error e) {
            throw guard.broke(e);
        } finally {
            guard.leave();
        }
    }

    private void await(Sending message) {
        guard.enter();
        try {
            message.await();
        } catch (RuntimeException | Error e) {
            throw guard.broke(e);
        } finally {
            guard.leave();
        }
    }

    @Override
    public void receive(int from, long[] values, int offset, int most) {
        guard.enter();
        try {
            inner.receive(from, values, offset, most);
        } catch (RuntimeException | Error e) {
            throw guard.broke(e);
        } finally {
            guard.leave();
        }
    }
}
