package org.openlines.agent.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.net.URI;
import java.util.Optional;
import org.openlines.service.config.SettingMappings;

/** The settings of agent-service alone. Each provider's key and address are read by {@code LlmProviders}. */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface AgentConfig {
    /** Whether to look for an Ollama server. */
    @WithName("OPENLINES_OLLAMA")
    @WithDefault("on")
    boolean ollama();

    /** As Ollama itself reads it. It is checked only if {@link #ollama} is on. */
    @WithName("OLLAMA_HOST")
    @WithDefault("127.0.0.1")
    String ollamaHost();

    /** The AG-UI backend of the agents that name none. */
    @WithName(AgUiUrlConverter.SETTING)
    Optional<@WithConverter(AgUiUrlConverter.class) URI> agUiBackend();

    /** Sent to the server of {@link #agUiBackend}, and to no other. */
    @WithName("AGUI_API_KEY")
    Optional<String> agUiKey();
}
