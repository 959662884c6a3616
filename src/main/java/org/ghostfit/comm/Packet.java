package org.ghostfit.comm;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.ghostfit.base.Rows;

/** A message of longs, read in the order in which it was written. MPJ's object messages are far slower. */
public final class Packet {
    private final LongArrayList values;
    private int at;

    public Packet() {
        this(new LongArrayList());
    }

    public Packet(LongArrayList values) {
        this.values = values;
    }

    public LongArrayList values() {
        return values;
    }

    public boolean hasMore() {
        return at < values.size();
    }

    public void put(long value) {
        values.add(value);
    }

    public void put(long[] array) {
        put(array.length);
        values.addElements(values.size(), array);
    }

    public void put(long[][] arrays) {
        put(arrays.length);
        for (long[] array : arrays) {
            put(array);
        }
    }

    /** Two to a long. */
    public void put(int[] array) {
        put(array.length);
        int first = values.size();
        values.size(first + (array.length + 1) / 2);
        long[] packed = values.elements();
        for (int i = 0; i < array.length; i++) {
            packed[first + (i >> 1)] |= Integer.toUnsignedLong(array[i]) << (i << 5);
        }
    }

    public void put(double[] array) {
        put(Arrays.stream(array).mapToLong(Double::doubleToRawLongBits).toArray());
    }

    public void put(float[] array) {
        int[] bits = new int[array.length];
        Arrays.setAll(bits, i -> Float.floatToRawIntBits(array[i]));
        put(bits);
    }

    public void put(Rows rows) {
        put(rows.start());
        put(rows.values());
    }

    void put(String text) {
        put(text.chars().toArray());
    }

    public void putDouble(double value) {
        put(Double.doubleToRawLongBits(value));
    }

    public long nextLong() {
        return values.getLong(at++);
    }

    public int nextInt() {
        return Math.toIntExact(nextLong());
    }

    public double nextDouble() {
        return Double.longBitsToDouble(nextLong());
    }

    public long[] nextLongs() {
        int length = nextInt();
        at += length;
        return Arrays.copyOfRange(values.elements(), at - length, at);
    }

    public long[][] nextTable() {
        long[][] arrays = new long[nextInt()][];
        Arrays.setAll(arrays, i -> nextLongs());
        return arrays;
    }

    public int[] nextInts() {
        int[] array = new int[nextInt()];
        long[] packed = values.elements();
        for (int i = 0; i < array.length; i++) {
            array[i] = (int) (packed[at + (i >> 1)] >>> (i << 5));
        }
        at += (array.length + 1) / 2;
        return array;
    }

    public double[] nextDoubles() {
        return Arrays.stream(nextLongs()).mapToDouble(Double::longBitsToDouble).toArray();
    }

    public float[] nextFloats() {
        int[] bits = nextInts();
        float[] array = new float[bits.length];
        for (int i = 0; i < bits.length; i++) {
            array[i] = Float.intBitsToFloat(bits[i]);
        }
        return array;
    }

    public Rows nextRows() {
        return new Rows(nextInts(), nextInts());
    }

    /** Of all its values. Checkpoints store it, so it must never change. */
    public long hash() {
        long hash = values.size();
        for (int i = 0; i < values.size(); i++) {
            hash = HashCommon.murmurHash3(hash + values.getLong(i));
        }
        return hash;
    }

    String nextText() {
        StringBuilder text = new StringBuilder();
        for (int unit : nextInts()) {
            text.append((char) unit);
        }
        return text.toString();
    }
}
