package org.ghostfit.read.container;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/**
 * A netCDF file of version 1 (classic), 2 (64-bit offsets) or 5 (64-bit data). A header lists the dimensions, the
 * attributes and the variables, all big-endian and padded to four bytes. Of the records, only the first is offered.
 */
public final class ClassicNetCdf implements NetCdf {
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int CHARACTERS = 2;
    private static final int LONGEST_NAME = 4096;
    private static final int MOST_RANK = 1024;
    private static final int WINDOW = 1 << 16;

    /** From code 1 on. */
    private static final List<NumberType> TYPES = List.of(
            NumberType.INT8,
            NumberType.INT8,
            NumberType.INT16,
            NumberType.INT32,
            NumberType.FLOAT32,
            NumberType.FLOAT64,
            NumberType.UINT8,
            NumberType.UINT16,
            NumberType.UINT32,
            NumberType.INT64,
            NumberType.UINT64);

    private record Variable(StoredArray values, Attributes attributes, boolean hasMoreRecords) {}

    /** Those that are short texts, and those of numbers, which are read on request. */
    private record Attributes(Map<String, String> texts, Map<String, StoredArray> numbers) {}

    private final StoredFile file;
    private final int countBytes;
    private final int offsetBytes;
    private final long records;
    private final Map<String, Long> dimensions = new HashMap<>();
    private final LongArrayList lengths = new LongArrayList();
    private final Map<String, Variable> variables = new LinkedHashMap<>();

    private ByteBuffer window = ByteBuffer.allocate(0);
    private long at;

    public ClassicNetCdf(StoredFile file) {
        this.file = file;
        int version = next(4).getInt() & 0xFF;
        countBytes = version == 5 ? Long.BYTES : Integer.BYTES;
        offsetBytes = version == 1 ? Integer.BYTES : Long.BYTES;
        records = number(countBytes);
        for (long left = list(DIMENSIONS); left > 0; left--) {
            String name = name();
            long length = number(countBytes);
            dimensions.put(name, length);
            lengths.add(length);
        }
        attributes();
        for (long left = list(VARIABLES); left > 0; left--) {
            readVariable();
        }
    }

    private void readVariable() {
        String name = name();
        long[] shape = new long[below(MOST_RANK, number(countBytes))];
        Arrays.setAll(shape, unused -> lengths.getLong(below(lengths.size(), number(countBytes))));
        boolean inRecords = shape.length > 0 && shape[0] == 0;
        if (inRecords) {
            shape[0] = records == 0 ? 0 : 1;
        }
        Attributes attributes = attributes();
        NumberType type = TYPES.get(below(TYPES.size(), number(Integer.BYTES) - 1));
        // The stored length overflows for large variables.
        number(countBytes);
        long start = number(offsetBytes);
        long bytes = StoredArray.product(type.bytes(), StoredArray.product(shape));
        if (bytes > 0) {
            file.require(start, bytes, "the end of " + TextInput.quoted(name));
        }
        StoredArray.Source source = StoredArray.runs(file, name, start, bytes);
        variables.put(
                name,
                new Variable(
                        new StoredArray(file, name, shape, type, ByteOrder.BIG_ENDIAN, source),
                        attributes,
                        inRecords && records > 1));
    }

    private Attributes attributes() {
        Attributes found = new Attributes(new HashMap<>(), new HashMap<>());
        for (long left = list(ATTRIBUTES); left > 0; left--) {
            String name = name();
            long code = number(Integer.BYTES);
            NumberType type = TYPES.get(below(TYPES.size(), code - 1));
            long bytes = StoredArray.product(type.bytes(), number(countBytes));
            if (code == CHARACTERS && bytes < LONGEST_NAME) {
                found.texts.put(name, characters((int) bytes));
            } else {
                file.require(at, bytes, "the end of its header");
                long[] first = {Math.min(1, bytes)};
                found.numbers.put(
                        name,
                        new StoredArray(
                                file,
                                name,
                                first,
                                type,
                                ByteOrder.BIG_ENDIAN,
                                StoredArray.runs(file, name, at, bytes)));
                at += (bytes + 3) / 4 * 4;
                window.limit(0);
            }
        }
        return found;
    }

    private long list(int tag) {
        long found = number(Integer.BYTES);
        long count = number(countBytes);
        if (count < 0 || (found != tag && (found != 0 || count != 0))) {
            throw damaged();
        }
        return count;
    }

    private String name() {
        return characters(below(LONGEST_NAME, number(countBytes)));
    }

    private String characters(int length) {
        byte[] padded = new byte[(length + 3) / 4 * 4];
        next(padded.length).get(padded);
        return StoredArray.text(ByteBuffer.wrap(padded), 0, length);
    }

    private int below(int bound, long value) {
        if (value < 0 || value >= bound) {
            throw damaged();
        }
        return (int) value;
    }

    private long number(int bytes) {
        return bytes == Long.BYTES
                ? next(bytes).getLong()
                : Integer.toUnsignedLong(next(bytes).getInt());
    }

    /** The window, from which the caller must take just so many bytes. */
    private ByteBuffer next(int bytes) {
        if (window.remaining() < bytes) {
            window = file.read(at, (int) Math.max(bytes, Math.min(WINDOW, file.size() - at)), "the end of its header");
        }
        at += bytes;
        return window;
    }

    private GhostfitException damaged() {
        return file.error("the netCDF header is damaged before byte " + at);
    }

    @Override
    public long dimension(String name) {
        return dimensions.getOrDefault(name, 0L);
    }

    @Override
    public Optional<StoredArray> variable(String name) {
        return Optional.ofNullable(variables.get(name)).map(Variable::values);
    }

    @Override
    public String text(String variable, String attribute) {
        return named(variable).attributes.texts.getOrDefault(attribute, "");
    }

    @Override
    public OptionalDouble number(String variable, String attribute) {
        StoredArray values = named(variable).attributes.numbers.get(attribute);
        return values == null
                ? Decimals.fortran(text(variable, attribute))
                : Arrays.stream(values.doubles()).findFirst();
    }

    @Override
    public List<String> names() {
        return List.copyOf(variables.keySet());
    }

    @Override
    public boolean hasMoreRecords(String variable) {
        return named(variable).hasMoreRecords;
    }

    private Variable named(String variable) {
        return Objects.requireNonNull(variables.get(variable));
    }
}
