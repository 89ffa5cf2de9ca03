package org.openlines.launcher.servers;

import org.openlines.launcher.process.Program;

/** A server that the launcher runs itself, and the setting through which services find it. */
public record Server(Program program, String setting, String address) {}
