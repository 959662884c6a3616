package org.ghostfit;

import java.util.Arrays;
import org.ghostfit.base.Rows;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.ExchangeLists;

/**
 * What one process of the simulation owns, stores and exchanges. Cells have their numbers in the mesh, counted from 0.
 * For any parts a and b, {@code a.send(b.number())} equals {@code b.receive(a.number())}, so values need no labels.
 *
 * <p>A part never changes, and every array that it returns is a new copy.
 */
public final class Part {
    private final ExchangeLists.Lists lists;

    Part(ExchangeLists.Lists lists) {
        this.lists = lists;
    }

    static Part unpack(Packet packet) {
        return new Part(new ExchangeLists.Lists(
                packet.nextInt(), packet.nextInts(), packet.nextInts(), packet.nextRows(), packet.nextRows()));
    }

    void pack(Packet packet) {
        packet.put(lists.part());
        packet.put(lists.own());
        packet.put(lists.neighbors());
        packet.put(lists.send());
        packet.put(lists.receive());
    }

    /** {@return the part's number, counted from 0} */
    public int number() {
        return lists.part();
    }

    /** {@return the cells that it owns, in rising order} */
    public int[] ownCells() {
        return lists.own().clone();
    }

    /** {@return the other parts' cells that it stores: its {@link #receive} lists, neighbor after neighbor} */
    public int[] ghosts() {
        return lists.receive().values().clone();
    }

    /** {@return the parts that it exchanges with, in rising order} */
    public int[] neighbors() {
        return lists.neighbors().clone();
    }

    /**
     * {@return the own cells that are ghosts of another part, in rising order}
     *
     * @param neighbor that part; for one that is no neighbor the list is empty
     */
    public int[] send(int neighbor) {
        return row(lists.send(), neighbor);
    }

    /**
     * {@return the ghosts that another part owns, in rising order}
     *
     * @param neighbor that part; for one that is no neighbor the list is empty
     */
    public int[] receive(int neighbor) {
        return row(lists.receive(), neighbor);
    }

    private int[] row(Rows rows, int neighbor) {
        int row = Arrays.binarySearch(lists.neighbors(), neighbor);
        return row < 0 ? new int[0] : rows.row(row);
    }
}
