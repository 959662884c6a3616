package org.ghostfit.read.container;

import io.jhdf.Constants;
import io.jhdf.GlobalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** A group or a dataset of an HDF5 file. Links are followed, within the file and to others on the disk. */
public final class Hdf5Node {
    private static final int MOST_LINKS = 16;
    private static final int NULL_SPACE = 2;

    private final Hdf5Storage storage;
    private final StoredFiles files;
    private final String path;
    private final ObjectHeader header;
    private @Nullable Map<String, Hdf5Links.Target> members;
    private @Nullable List<AttributeMessage> attributes;

    private Hdf5Node(Hdf5Storage storage, StoredFiles files, String path, long address) {
        this.storage = storage;
        this.files = files;
        this.path = path;
        header = storage.parse(() -> ObjectHeader.readObjectHeader(storage, address));
    }

    static Hdf5Node root(StoredFile file, StoredFiles files) {
        Hdf5Storage storage = new Hdf5Storage(file);
        return new Hdf5Node(storage, files, "", storage.parse(storage::rootAddress));
    }

    public StoredFile file() {
        return storage.file;
    }

    /** Of the members: in the order of their creation if the group keeps that, and otherwise by name. */
    public List<String> names() {
        return List.copyOf(members().keySet());
    }

    public boolean has(String name) {
        return members().containsKey(name);
    }

    private Map<String, Hdf5Links.Target> members() {
        if (members == null) {
            members = storage.parse(() -> Hdf5Links.of(storage, header));
        }
        return members;
    }

    /** The node at a path from this one. */
    public Optional<Hdf5Node> find(String names) {
        return Optional.ofNullable(find(names, new int[] {MOST_LINKS}));
    }

    public Hdf5Node get(String names) {
        return find(names).orElseThrow(() -> missing(names));
    }

    private GhostfitException missing(String names) {
        return file().error("there is no '" + (names.startsWith("/") ? "" : path + "/") + printable(names) + "'");
    }

    private static String printable(String name) {
        return name.substring(0, Math.min(name.length(), 200)).replaceAll("\\p{Cntrl}", "?");
    }

    private @Nullable Hdf5Node find(String names, int[] linksLeft) {
        Hdf5Node node = names.startsWith("/") ? files.hdf5(file()) : this;
        for (String name : names.split("/", -1)) {
            if (node != null && !name.isEmpty() && !name.equals(".")) {
                node = node.member(name, linksLeft);
            }
        }
        return node;
    }

    private @Nullable Hdf5Node member(String name, int[] linksLeft) {
        Hdf5Links.Target target = members().get(name);
        if (target == null) {
            return null;
        }
        if (target.path().isEmpty()) {
            return new Hdf5Node(storage, files, path + "/" + name, target.address());
        }
        if (--linksLeft[0] < 0) {
            throw file().error("the HDF5 link " + TextInput.quoted(name) + " leads through over " + MOST_LINKS
                    + " others");
        }
        Hdf5Node from = target.file().isEmpty()
                ? this
                : files.hdf5(files.open(StoredFiles.resolve(file().path(), target.file())));
        Hdf5Node found = from.find(target.path(), linksLeft);
        if (found == null) {
            throw from.missing(target.path());
        }
        return found;
    }

    /** The values of a dataset. */
    public StoredArray array() {
        if (!header.hasMessageOfType(DataLayoutMessage.class)) {
            throw file().error(TextInput.quoted(path) + " is not a dataset");
        }
        return storage.parse(() -> {
            DataType type = Hdf5Types.of(storage, header);
            DataSpace space = header.getMessageOfType(DataSpaceMessage.class).getDataSpace();
            DataLayoutMessage layout = header.getMessageOfType(DataLayoutMessage.class);
            if (layout instanceof DataLayoutMessage.CompactDataLayoutMessage compact) {
                return array(path, type, space, StoredArray.held(file(), path, compact.getDataBuffer()));
            }
            if (layout instanceof DataLayoutMessage.ContiguousDataLayoutMessage plain) {
                boolean written = plain.getAddress() != Constants.UNDEFINED_ADDRESS;
                long start = storage.getUserBlockSize() + plain.getAddress();
                long length = plain.getSize() < 0 ? Long.MAX_VALUE : plain.getSize();
                return array(path, type, space, written ? StoredArray.runs(file(), path, start, length) : blank(type));
            }
            return array(path, type, space, new Hdf5Chunks(storage, path, header, type, space));
        });
    }

    /** Of a dataset that has no storage yet. Names may be left out so, but not numbers. */
    private StoredArray.Source blank(DataType type) {
        return (bytes, sink) -> {
            if (!(type instanceof StringData)) {
                throw file().error(TextInput.quoted(path) + " was never written");
            }
            file().spend(bytes);
            sink.take(0, ByteBuffer.allocate(0));
        };
    }

    private StoredArray array(String name, DataType type, DataSpace space, StoredArray.Source source) {
        long[] dimensions = space.getType() == NULL_SPACE ? new long[] {0} : space.getDimensionsAsLong();
        if (type instanceof StringData) {
            if (type.getSize() != 1) {
                dimensions = Arrays.copyOf(dimensions, dimensions.length + 1);
                dimensions[dimensions.length - 1] = type.getSize();
            }
            return new StoredArray(file(), name, dimensions, NumberType.INT8, ByteOrder.BIG_ENDIAN, source);
        }
        Optional<NumberType> number = type instanceof FixedPoint fixed
                ? StoredArray.typeOf(false, fixed.isSigned(), type.getSize())
                : StoredArray.typeOf(true, true, type instanceof FloatingPoint ? type.getSize() : 0);
        if (number.isEmpty()) {
            throw file().error(TextInput.quoted(name) + " holds neither plain numbers nor text");
        }
        return new StoredArray(file(), name, dimensions, number.get(), ((OrderedDataType) type).getByteOrder(), source);
    }

    /** An attribute that is text; empty if there is none. */
    public String text(String name) {
        AttributeMessage attribute = attribute(name);
        if (attribute == null || attribute.getDataBuffer() == null) {
            return "";
        }
        if (!(attribute.getDataType() instanceof VariableLength)) {
            return valuesOf(attribute).text();
        }
        return storage.parse(() -> {
            ByteBuffer pointer = attribute.getDataBuffer().order(ByteOrder.LITTLE_ENDIAN);
            if (pointer.getInt() == 0) {
                return "";
            }
            GlobalHeap heap =
                    new GlobalHeap(storage, Utils.readBytesAsUnsignedLong(pointer, storage.getSizeOfOffsets()));
            ByteBuffer stored = heap.getObjectData(pointer.getInt());
            return StoredArray.text(stored, stored.position(), stored.remaining());
        });
    }

    /** An attribute that is a whole number. */
    public int number(String name, int otherwise) {
        AttributeMessage attribute = attribute(name);
        int[] values = attribute == null || attribute.getDataBuffer() == null
                ? new int[0]
                : valuesOf(attribute).ints();
        return values.length == 0 ? otherwise : values[0];
    }

    /** An attribute that is a number, or spells one. */
    OptionalDouble real(String name) {
        AttributeMessage attribute = attribute(name);
        if (attribute == null || attribute.getDataBuffer() == null) {
            return OptionalDouble.empty();
        }
        return attribute.getDataType() instanceof OrderedDataType
                ? Arrays.stream(valuesOf(attribute).doubles()).findFirst()
                : Decimals.fortran(text(name));
    }

    private StoredArray valuesOf(AttributeMessage attribute) {
        String name = path + "/" + attribute.getName();
        return array(
                name,
                attribute.getDataType(),
                attribute.getDataSpace(),
                StoredArray.held(file(), name, attribute.getDataBuffer()));
    }

    private @Nullable AttributeMessage attribute(String name) {
        if (attributes == null) {
            attributes = storage.parse(this::readAttributes);
        }
        for (AttributeMessage attribute : attributes) {
            if (attribute.getName().equals(name)) {
                return attribute;
            }
        }
        return null;
    }

    private List<AttributeMessage> readAttributes() {
        List<AttributeMessage> all = new ArrayList<>(header.getMessagesOfType(AttributeMessage.class));
        for (AttributeInfoMessage info : header.getMessagesOfType(AttributeInfoMessage.class)) {
            if (info.getFractalHeapAddress() != Constants.UNDEFINED_ADDRESS) {
                Hdf5Heap.objects(storage, info.getFractalHeapAddress(), info.getAttributeNameBTreeAddress(), 0)
                        .forEach(attribute -> all.add(new AttributeMessage(attribute, storage, new BitSet())));
            }
        }
        return all;
    }
}
