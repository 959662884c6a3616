/**
 * What a run tells people and programs: the summary, the JSON, the page and the scaling study. Start at
 * {@code Report}. It imports {@code model} and below, and never searches.
 */
@NullMarked
package org.ghostfit.report;

import org.jspecify.annotations.NullMarked;
