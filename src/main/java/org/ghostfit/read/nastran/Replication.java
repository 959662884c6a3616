package org.ghostfit.read.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Spells out cards that refer to the one before. In a field, {@code =} copies it, {@code ==} copies the rest, and
 * {@code *x} adds x. In place of the name, {@code =} copies that, and {@code =n} repeats the last card's rule n times.
 */
final class Replication {
    /** Such cards take memory without taking room in the file. */
    private static final int MOST_REPEATS = 100_000;

    /** No card that may be replicated needs more, and a long one would multiply the cost. */
    private static final int FIELDS = 24;

    private final Predicate<String> wanted;
    private final Consumer<Card> next;
    private @Nullable Card previous;
    private @Nullable Card rule;
    private long repeats;

    /** @param wanted by name, the cards that are to be passed on */
    Replication(Predicate<String> wanted, Consumer<Card> next) {
        this.wanted = wanted;
        this.next = next;
    }

    void add(Card card) {
        if (!card.name().startsWith("=")) {
            rule = card;
            previous = wanted.test(card.name()) ? pass(card, card.name(), previous) : null;
        } else if (previous != null && rule != null) {
            String count = card.name().substring(1).replaceAll("[()]", "");
            boolean once = count.isEmpty() || count.equals("=");
            Card pattern = count.isEmpty() ? card : once ? card.with("=", List.of("==")) : rule;
            int times = once ? 1 : card.with("=", List.of(count)).whole(0, "a number of repeats", 0);
            repeats += once ? 0 : times;
            if (repeats > MOST_REPEATS) {
                throw card.error("over " + MOST_REPEATS + " cards are made by replication; " + NastranReader.FLATTEN);
            }
            Card last = previous;
            for (int i = 0; i < times; i++) {
                last = pass(pattern, last.name(), last);
            }
            previous = last;
            rule = pattern;
        }
    }

    private Card pass(Card card, String name, @Nullable Card before) {
        Card full = before != null && refersBack(card) ? card.with(name, spelledOut(card, before)) : card;
        next.accept(full);
        return full;
    }

    private static boolean refersBack(Card card) {
        boolean found = card.name().startsWith("=");
        for (int field = 0; field < card.size() && !found; field++) {
            found = card.text(field).startsWith("=") || card.text(field).startsWith("*");
        }
        return found;
    }

    private static List<String> spelledOut(Card card, Card before) {
        List<String> fields = new ArrayList<>();
        boolean copyRest = false;
        for (int field = 0; field < FIELDS; field++) {
            String text = card.text(field);
            copyRest |= text.equals("==");
            if (copyRest || text.equals("=")) {
                fields.add(before.text(field));
            } else if (text.startsWith("*")) {
                double sum = before.real(field) + card.real(field, text.replaceAll("[*()]", ""));
                fields.add(
                        sum == Math.rint(sum) && Math.abs(sum) < 1e15
                                ? Long.toString((long) sum)
                                : Double.toString(sum));
            } else {
                fields.add(text);
            }
        }
        return fields;
    }
}
