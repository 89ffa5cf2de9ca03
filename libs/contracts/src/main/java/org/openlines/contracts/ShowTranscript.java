package org.openlines.contracts;

import java.util.List;

/**
 * The answer to {@code GET /internal/shows/{id}/transcript} on transcription-service: a show's turns in order, with
 * every correction and today's names. They are whole, so read them through {@code marks}. {@code ?last=N} gives only the newest,
 * and {@code ?from=<instant>} only those that end after it. {@code ?until=<instant>} names the moment that
 * {@code settled} is about, which is now by default.
 *
 * @param settled whether everything aired before that moment has been transcribed and is among the turns
 */
public record ShowTranscript(String showId, List<Turn> turns, ShowMarks marks, boolean settled) {}
