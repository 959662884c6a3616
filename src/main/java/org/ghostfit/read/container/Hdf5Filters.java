package org.ghostfit.read.container;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import io.jhdf.ObjectHeader;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;

/** Undoes the filters of a dataset's chunks. None may give more bytes than a chunk has. */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32000;
    private static final int CHECKSUM_BYTES = 4;
    private static final int MOST_FILTERS = 8;
    /** Of deflate; LZF reaches less. */
    private static final long BEST_RATIO = 1040;

    private final StoredFile file;
    private final String name;
    private final List<FilterInfo> filters = new ArrayList<>();

    Hdf5Filters(StoredFile file, String name, ObjectHeader header) {
        this.file = file;
        this.name = name;
        header.getMessagesOfType(FilterPipelineMessage.class).forEach(message -> filters.addAll(message.getFilters()));
        if (filters.size() > MOST_FILTERS) {
            throw damaged();
        }
    }

    /** @param skipped the filters that were not applied to this chunk */
    byte[] undo(byte[] stored, BitSet skipped, int length) {
        if (length > BEST_RATIO * stored.length && filters.stream().allMatch(filter -> filter.getId() <= FLETCHER)) {
            throw damaged();
        }
        byte[] bytes = stored;
        for (int i = filters.size() - 1; i >= 0; i--) {
            int before = length;
            for (int earlier = 0; earlier < i; earlier++) {
                before += filters.get(earlier).getId() == FLETCHER && !skipped.get(earlier) ? CHECKSUM_BYTES : 0;
            }
            bytes = skipped.get(i) ? bytes : undo(filters.get(i), bytes, before);
        }
        if (bytes.length != length) {
            throw damaged();
        }
        return bytes;
    }

    private byte[] undo(FilterInfo filter, byte[] bytes, int length) {
        return switch (filter.getId()) {
            case DEFLATE -> inflated(bytes, length);
            case SHUFFLE -> unshuffled(bytes, filter.getData().length == 0 ? 0 : filter.getData()[0]);
            case FLETCHER -> checked(bytes);
            case LZF -> fromLzf(bytes, length);
            default ->
                throw file.error(TextInput.quoted(name) + " is packed with HDF5 filter " + filter.getId()
                        + ", but only deflate and LZF are supported; `h5repack -f NONE IN OUT` converts the file");
        };
    }

    private byte[] inflated(byte[] packed, int length) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[length];
            // The second call reads the checksum, and finds a stream that is too long.
            if (inflater.inflate(bytes) != length || inflater.inflate(new byte[1]) != 0 || !inflater.finished()) {
                throw damaged();
            }
            return bytes;
        } catch (DataFormatException e) {
            throw damaged();
        } finally {
            inflater.end();
        }
    }

    private byte[] fromLzf(byte[] packed, int length) {
        try {
            byte[] bytes = new byte[length];
            new VanillaChunkDecoder().decodeChunk(packed, 0, bytes, 0, length);
            return bytes;
        } catch (LZFException | IndexOutOfBoundsException e) {
            throw damaged();
        }
    }

    /** Shuffled values have all their first bytes first. Bytes beyond the last whole value stay in place. */
    private byte[] unshuffled(byte[] shuffled, int width) {
        if (width < 1) {
            throw damaged();
        }
        byte[] bytes = shuffled.clone();
        int count = bytes.length / width;
        for (int place = 0; place < width && count > 1; place++) {
            for (int i = 0; i < count; i++) {
                bytes[i * width + place] = shuffled[place * count + i];
            }
        }
        return bytes;
    }

    /** Fletcher's two sums of 16-bit words follow the data. They are compared modulo 65535, as 0 has two spellings. */
    private byte[] checked(byte[] bytes) {
        int length = bytes.length - CHECKSUM_BYTES;
        if (length < 0) {
            throw damaged();
        }
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((bytes[i] & 0xFF) << 8 | (i + 1 < length ? bytes[i + 1] & 0xFF : 0))) % 0xFFFF;
            sumOfSums = (sumOfSums + sum) % 0xFFFF;
        }
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((stored & 0xFFFF) % 0xFFFF != sum || (stored >>> 16) % 0xFFFF != sumOfSums) {
            throw damaged();
        }
        return Arrays.copyOf(bytes, length);
    }

    private GhostfitException damaged() {
        return file.error(TextInput.quoted(name) + " has a damaged chunk");
    }
}
