package org.ghostfit.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;

/** Text on its way between ghostfit and the system: arguments, the locale, and messages for a terminal. */
public final class SystemText {
    /** Set by the launcher where it changes LC_ALL for Java's sake: the user's value, empty if there was none. */
    private static final String USERS_LOCALE = "ghostfit.locale";

    /** What moves a terminal's cursor, changes its state, or turns text around. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n\\t]]");

    private SystemText() {}

    /** A message may quote any file. Its lines are kept. */
    public static String printable(String message) {
        return UNPRINTABLE.matcher(message).replaceAll("?");
    }

    /** Java replaces the bytes that its locale cannot decode, and would then write to a folder of another name. */
    public static void requireIntact(List<String> words) {
        List<String> texts = new ArrayList<>(words);
        texts.add(System.getProperty("user.dir", ""));
        for (String text : texts) {
            if (text.indexOf('\uFFFD') >= 0) {
                throw GhostfitException.badInput("'" + text.replace('\uFFFD', '?')
                        + "' has letters that are not in this locale's encoding, "
                        + System.getProperty("native.encoding")
                        + "; set LC_ALL to a locale that has them, such as C.UTF-8, or rename it");
            }
        }
    }

    /** Gives the user's own program the locale that ghostfit was started in. */
    public static void restoreLocale(Map<String, String> environment) {
        String own = System.getProperty(USERS_LOCALE);
        if (own != null) {
            environment.compute("LC_ALL", (name, ours) -> own.isEmpty() ? null : own);
        }
    }
}
