/**
 * What is asked and how it is judged: weights, parts, goals and bounds. Start at {@code Problem}; {@code
 * Score} is the recount. It imports {@code mesh} and {@code base}, and never searches.
 */
@NullMarked
package org.ghostfit.model;

import org.jspecify.annotations.NullMarked;
