package org.ghostfit.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextOutputTest {
    /** Every group of four digits, in both halves, and the longest numbers. */
    @Test
    void numbersAreWrittenAsJavaWritesThem() throws IOException {
        int[] values = IntStream.rangeClosed(0, 10_000)
                .flatMap(i -> IntStream.of(i, 10_000 * i, 10_000 * i + 9_999, Integer.MAX_VALUE - i))
                .toArray();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (TextOutput text = new TextOutput(out, 0)) {
            text.list(values);
        }
        StringBuilder expected = new StringBuilder().append(values.length);
        IntStream.of(values).forEach(value -> expected.append(' ').append(value));
        assertEquals(expected + "\n", out.toString(StandardCharsets.US_ASCII));
    }
}
