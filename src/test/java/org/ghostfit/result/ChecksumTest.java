package org.ghostfit.result;

class ChecksumTest {
    @TempDir
    Path folder;

    @Test
    void aMeshOfSeveralFilesChangesWithItsElements() throws IOException {
        for (String[] names : new String[][] {{"", "mesh.header", "mesh.elements"}, {"a.node", "a.node", "a.ele"}}) {
            Files.writeString(folder.resolve(names[1]), "1");
            Files.writeString(folder.resolve(names[2]), "2");
            String before = Checksum.ofInput(folder.resolve(names[0]));
            assertTrue(Checksum.matches(folder.resolve(names[0]), before));
            Files.writeString(folder.resolve(names[2]), "3");
            assertFalse(Checksum.matches(folder.resolve(names[0]), before));
        }
    }
}
