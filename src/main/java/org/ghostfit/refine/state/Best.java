package org.ghostfit.refine.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.base.Indices;

/** The best state that an assignment has been in, to which it can return. */
public final class Best {
    private final Assignment assignment;
    private final int[] owner;
    private long[] memory = {};
    private Standing standing;

    /** At first, the present one. */
    public Best(Assignment assignment) {
        this.assignment = assignment;
        owner = new int[assignment.level().size()];

        standing = Standing.of(assignment);
        copy();
    }

    public Standing standing() {
        return standing;
    }

    /** Keeps the present state if it is better, and says whether it is. */
    public boolean offer() {
        Standing now = Standing.of(assignment);
        if (!now.betterThan(standing)) {
            return false;
        }
        standing = now;
        copy();
        return true;
    }

    private void copy() {
        System.arraycopy(assignment.owner(), 0, owner, 0, owner.length);
        memory = assignment.memory();
    }

    public void restore() {
        int[] now = assignment.owner();
        IntArrayList changed = new IntArrayList();
        for (int v = 0; v < owner.length; v++) {
            if (now[v] != owner[v]) {
                changed.add(v);
            }
        }
        if (!changed.isEmpty()) {
            int[] vertices = changed.toIntArray();
            assignment.moveAll(vertices, Indices.pick(owner, vertices), Indices.identity(memory.length), memory);
        }
    }
}
