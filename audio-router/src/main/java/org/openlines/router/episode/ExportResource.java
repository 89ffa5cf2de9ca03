package org.openlines.router.episode;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

@Path("/api/shows/{id}/export")
public class ExportResource {
    private static final Map<String, String> TYPES = Map.of(
            "mp3", "audio/mpeg",
            "zip", "application/zip",
            "json", MediaType.APPLICATION_JSON,
            "vtt", "text/vtt; charset=utf-8",
            "srt", "application/x-subrip; charset=utf-8",
            "txt", "text/plain; charset=utf-8",
            "md", "text/markdown; charset=utf-8",
            "csv", "text/csv; charset=utf-8");

    public enum Status {
        READY,
        MAKING,
        NOT_MADE
    }

    public record Export(String file, Status status, double progress) {}

    public record Listing(List<Export> files) {}

    private final EpisodeExports exports;
    private final ExportQueue exportQueue;

    ExportResource(EpisodeExports exports, ExportQueue exportQueue) {
        this.exports = exports;
        this.exportQueue = exportQueue;
    }

    @GET
    public Listing list(String id) throws IOException {
        Episode episode = exports.episode(id);
        List<Export> files = new ArrayList<>();
        for (String file : episode.cut().length() == 0
                ? List.<String>of()
                : List.of(EpisodeExports.EPISODE, EpisodeExports.STEMS)) {
            EpisodeExports.Work work = exports.work(episode, file);
            Export done = exportQueue.isCurrent(work.key(), work.inputs())
                    ? new Export(file, Status.READY, 1)
                    : new Export(file, Status.NOT_MADE, 0);
            files.add(exportQueue
                    .progress(work.key())
                    .map(progress -> new Export(file, Status.MAKING, progress))
                    .orElse(done));
        }
        EpisodeExports.TEXTS.forEach(file -> files.add(new Export(file, Status.READY, 1)));
        return new Listing(files);
    }

    @GET
    @Path("{file}")
    public Response fetch(String id, String file, @BeanParam Requester requester) throws IOException {
        if (file.equals(EpisodeExports.CALL_LOG) && !requester.isHost()) {
            throw Problem.forbidden("The call log holds phone numbers, so only a host may export it.");
        }
        if (EpisodeExports.TEXTS.contains(file)) {
            return download(file, exports.text(id, file));
        }
        EpisodeExports.Work work = exports.work(exports.episode(id), file);
        ExportQueue.Outcome outcome = exportQueue.fetch(work.key(), work.inputs(), work.writer());
        if (outcome.file() == null) {
            return Response.accepted(new Export(file, Status.MAKING, outcome.progress()))
                    .type(MediaType.APPLICATION_JSON)
                    .header("Retry-After", 1)
                    .build();
        }
        return download(work.key().file(), outcome.file());
    }

    private static Response download(String file, Object content) {
        return Response.ok(content, TYPES.get(file.substring(file.lastIndexOf('.') + 1)))
                .header("Content-Disposition", "attachment; filename=\"" + file + "\"")
                .build();
    }
}
