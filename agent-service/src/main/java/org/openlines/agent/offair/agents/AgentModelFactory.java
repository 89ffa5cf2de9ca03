package org.openlines.agent.offair.agents;

import java.net.URI;
import java.net.http.HttpClient;
import java.util.Optional;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.config.AgentConfig;
import org.openlines.agent.offair.agui.AgUiModel;
import org.openlines.messaging.Alerts;
import org.openlines.providers.Provider;

/** Gives each call the model that its agent replies with: the studio's language model, or an AG-UI backend. */
public final class AgentModelFactory {

    private final LanguageModel model;
    private final HttpClient http;
    private final ConversationLoop loop;
    private final Alerts alerts;
    private final Optional<URI> usualBackend;
    private final Optional<String> key;

    public AgentModelFactory(
            LanguageModel model, HttpClient http, ConversationLoop loop, Alerts alerts, AgentConfig config) {
        this.model = model;
        this.http = http;
        this.loop = loop;
        this.alerts = alerts;
        usualBackend = config.agUiBackend();
        key = config.agUiKey();
    }

    public LanguageModel of(PhoneAgent agent) {
        if (agent.brain() == PhoneAgent.Brain.MODEL) {
            return model;
        }
        URI url = agent.backendUrl() == null ? usualBackend.orElse(null) : URI.create(agent.backendUrl());
        // The key goes only to the server that it was set for, or typing an address would be a way to read it.
        boolean itsServer = url != null
                && usualBackend
                        .filter(usual -> usual.resolve("/").equals(url.resolve("/")))
                        .isPresent();
        Provider backend = new Provider(
                "ag-ui", "The AG-UI backend", Provider.Kind.SERVER, url, "", itsServer ? key.orElse(null) : null, true);
        return new AgUiModel(backend, agent.stateful(), http, loop, alerts);
    }
}
