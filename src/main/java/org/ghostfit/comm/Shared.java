package org.ghostfit.comm;

/**
 * An object that the ranks of one JVM hold together. See {@link Communicator#share}.
 *
 * @param holders the ranks that have this very object; 1 where ranks have JVMs or classes of their own
 * @param index this rank's number among them, in no fixed order
 */
public record Shared<T>(T value, int holders, int index) {}
