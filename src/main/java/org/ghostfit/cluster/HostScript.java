package org.ghostfit.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The one shell script that starts all processes of a host. It comes on standard input, which they then inherit. */
final class HostScript {
    /**
     * MPJ looks up the host's own name, and no other. So a hosts file of one line makes it independent of the name
     * service. The file is deleted before Java starts, and lives on as a descriptor. The shells outlast a SIGTERM to all
     * processes, since their end would close the input of a JVM that has yet to say what stopped it.
     */
    private static final String PREPARE = """
            [ -r "$jar" ] || { echo "$jar is not there; every host needs ghostfit at the same path" >&2; exit 1; }
            [ -x "$java" ] || java=java
            memory=
            if [ -r "$limits" ]; then . "$limits"; memory_options "$java" "$processes" || { echo "$problem" >&2; exit 1; }; fi
            names=$(mktemp) && echo "127.0.0.1 $(uname -n) localhost" >"$names" && exec 3<"$names" && rm "$names"
            exec 4>&1 5<&0
            start() {
              number=$1
              shift
              {
                trap : TERM
                "$java" $memory -Djdk.net.hosts.file=/dev/fd/3 "$@" <&5 >&4
                printf '\\n%s%s\\n' "$ended" "$?"
              } 2>&1 | {
                trap '' TERM
                while IFS= read -r line; do printf '%s%s %s\\n' "$tag" "$number" "$line" >&2; done
              } &
              exec 4>/dev/null
            }
            """;

    private HostScript() {}

    /**
     * @param needsFolder false where the working folder need not exist
     * @param processes the arguments of each JVM; only the first keeps its standard output
     */
    static String of(
            Installation files, Map<String, String> environment, boolean needsFolder, List<List<String>> processes) {
        StringBuilder script = new StringBuilder("{\n");
        script.append("cd " + quoted(Path.of("").toAbsolutePath().toString())
                + (needsFolder ? " || exit\n" : " 2>/dev/null\n"));
        for (String variable : List.of("LANG", "LC_ALL", "LC_CTYPE")) {
            String value = System.getenv(variable);
            script.append(value == null ? "" : "export " + assignment(variable, value));
        }
        environment.forEach((variable, value) -> script.append("export " + assignment(variable, value)));
        script.append("export " + assignment("MPJ_HOME", files.mpjHome().toString()))
                .append(assignment("java", Installation.java()))
                .append(assignment("jar", files.jar()))
                .append(assignment(
                        "limits",
                        Installation.root()
                                .map(root -> root + "/mpi-config/memory-options")
                                .orElse("")))
                .append(assignment("processes", Integer.toString(processes.size())))
                .append(assignment("tag", ChildProcess.TAG))
                .append(assignment("ended", RankProcess.ENDED_LINE))
                .append(PREPARE);
        for (int number = 0; number < processes.size(); number++) {
            script.append(processes.get(number).stream()
                    .map(HostScript::quoted)
                    .collect(Collectors.joining(" ", "start " + number + " ", "\n")));
        }
        return script + "trap '' TERM\nwait\nexit\n}\n";
    }

    private static String assignment(String variable, String value) {
        return variable + "=" + quoted(value) + "\n";
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
