package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the cells that a piece of a file repeats from an earlier piece, as where each rank wrote its ghosts without
 * marking them. Pieces number their nodes as they like, so cells are compared by the places of their corners.
 */
final class PieceOverlap {
    private final IntArrayList firstElements = new IntArrayList();

    void startPiece(int element) {
        firstElements.add(element);
    }

    /**
     * Takes the repeats out of the chosen elements, and tells how many they were.
     *
     * @param points x, y and z of each node, or empty
     */
    int drop(Elements elements, BitSet chosen, double[] points) {
        if (firstElements.size() < 2 || points.length == 0) {
            return 0;
        }
        Long2IntOpenHashMap firstWithHash = new Long2IntOpenHashMap();
        int before = chosen.cardinality();
        for (int element = chosen.nextSetBit(0), piece = 0; element >= 0; element = chosen.nextSetBit(element + 1)) {
            while (piece + 1 < firstElements.size() && firstElements.getInt(piece + 1) <= element) {
                piece++;
            }
            long[] places = placesOf(elements.cornersOf(element), points);
            long hash = Arrays.stream(places).sum();
            int first = firstWithHash.getOrDefault(hash, element);
            if (first == element) {
                firstWithHash.put(hash, element);
            } else if (first < firstElements.getInt(piece)
                    && Arrays.equals(places, placesOf(elements.cornersOf(first), points))) {
                chosen.clear(element);
            }
        }
        return before - chosen.cardinality();
    }

    /** A hash of each corner's place, in rising order. A node that the file lacks is refused later. */
    private static long[] placesOf(int[] corners, double[] points) {
        long[] hashes = new long[corners.length];
        for (int i = 0; i < corners.length; i++) {
            for (int axis = 0; axis < 3 && corners[i] >= 0 && corners[i] < points.length / 3; axis++) {
                // Adding zero turns a negative zero into a positive one.
                long bits = Double.doubleToLongBits(points[3 * corners[i] + axis] + 0.0);
                hashes[i] = HashCommon.murmurHash3(hashes[i] + bits + 1);
            }
        }
        Arrays.sort(hashes);
        return hashes;
    }
}
