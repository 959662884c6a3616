package org.ghostfit.read.fluent;

import java.util.Map;
import java.util.TreeMap;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** Turns the file's numbers of nodes or faces, which come as ranges in any order, into places in file order. */
final class Numbering {
    private record Range(int first, int last, int place) {}

    private final TreeMap<Integer, Range> ranges = new TreeMap<>();
    private final TextInput in;
    private final String item;
    private Range recent = new Range(0, -1, 0);
    private int count;
    private int declared;

    Numbering(TextInput in, String item) {
        this.in = in;
        this.item = item;
    }

    int count() {
        return count;
    }

    void declare(int first, int last) {
        declared = last == 0 ? 0 : last - Math.max(first, 1) + 1;
    }

    void add(int first, int last) {
        if (last < first) {
            return;
        }
        Map.Entry<Integer, Range> before = ranges.floorEntry(last);
        if (before != null && before.getValue().last >= first) {
            throw in.error(item + " " + hex(Math.max(first, before.getKey())) + " is defined twice");
        }
        ranges.put(first, new Range(first, last, count));
        count = in.checked(count + (last - first + 1L), "the number of " + item + "s", 0, Input.MOST_EDGES);
    }

    int placeOf(int number) {
        if (number < recent.first || number > recent.last) {
            Map.Entry<Integer, Range> found = ranges.floorEntry(number);
            if (found == null || number > found.getValue().last) {
                throw in.fileError(item + " " + hex(number) + " is used, but no section defines it");
            }
            recent = found.getValue();
        }
        return recent.place + number - recent.first;
    }

    void requireAll() {
        if (count < declared) {
            throw in.fileError("it declares " + declared + " " + item + "s, but has " + count + "; is it cut short?");
        }
    }

    static String hex(int number) {
        return "0x" + Integer.toHexString(number);
    }
}
