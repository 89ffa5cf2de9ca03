package org.openlines.queue.cards;

import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.Role;
import org.openlines.service.roles.OpenTo;

/** Editing a caller's card, during the call or after it. */
@Path("/api")
public class CardResource {
    private final CardEditor editor;

    CardResource(CardEditor editor) {
        this.editor = editor;
    }

    @PATCH
    @Path("calls/{sid}")
    @OpenTo(Role.PRODUCER)
    public Line edit(@RestPath String sid, @Nullable CardEdit body) {
        return editor.edit(sid, CardEdit.checked(body));
    }
}
