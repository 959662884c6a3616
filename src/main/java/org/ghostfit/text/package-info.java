/**
 * Bytes, tokens and numbers, in and out. Every reader scans through {@code TextInput}, which words an error
 * as file, line and cause. It knows no format, and imports only {@code base}.
 */
@NullMarked
package org.ghostfit.text;

import org.jspecify.annotations.NullMarked;
