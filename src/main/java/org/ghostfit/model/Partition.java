package org.ghostfit.model;

/** The owner of each cell, with its recount. */
public record Partition(int[] owner, Score score) {
    public static Partition of(Problem problem, int[] owner) {
        return new Partition(owner, Score.of(problem, owner));
    }
}
