package org.openlines.router.media;

import java.nio.file.Path;

/** @param decoded the whole of it as raw stereo at 48 kHz */
public record DecodedSound(String name, Path decoded, double seconds, boolean builtIn) {}
