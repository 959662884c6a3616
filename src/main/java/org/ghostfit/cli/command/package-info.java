/**
 * The commands that read a mesh, such as {@code SearchCommands}. {@code ModelOptions} turns their flags into
 * a problem. It imports {@code cli.option}, {@code solve}, {@code report} and below.
 */
@NullMarked
package org.ghostfit.cli.command;

import org.jspecify.annotations.NullMarked;
