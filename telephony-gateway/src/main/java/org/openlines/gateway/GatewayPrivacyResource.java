package org.openlines.gateway;

import jakarta.ws.rs.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.api.ErasureApi;
import org.openlines.gateway.outbound.SmsOptOutList;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.service.Fields;

/** The gateway stores nothing of a person but an opt-out, which outlives an erasure so that it is still honoured. */
@Path("/")
public class GatewayPrivacyResource implements ErasureApi {
    private final SmsOptOutList optOuts;
    private final PromptAudioCache prompts;

    GatewayPrivacyResource(SmsOptOutList optOuts, PromptAudioCache prompts) {
        this.optOuts = optOuts;
        this.prompts = prompts;
    }

    @Override
    public Privacy.Erased erase(Privacy.@Nullable Subject subject) {
        if (Fields.body(subject).scope() == Privacy.Scope.EVERYTHING) {
            prompts.forgetAll();
        }
        return new Privacy.Erased(Map.of());
    }

    @Override
    public Map<String, Boolean> export(Privacy.@Nullable Subject subject) {
        String phone = Fields.body(subject).phone();
        return Map.of("opted_out_of_texts", phone != null && optOuts.has(phone));
    }
}
