package org.openlines.agent.common.models;

import java.util.Locale;
import org.openlines.agent.common.conversation.ReplySource;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.contracts.Language;
import org.openlines.messaging.StateView;

/** Has a model write in the show's language, since the prompts themselves are in English. */
public record LocalisedLanguageModel(LanguageModel model, StateView state) implements LanguageModel {
    @Override
    public boolean available() {
        return model.available();
    }

    @Override
    public Cancellable stream(LlmRequest ask, ReplySource.Listener listener) {
        return model.stream(
                state.get(Language.KEY, Language.class)
                        .map(Language::code)
                        .filter(code -> !code.equals("en"))
                        .map(code -> Locale.forLanguageTag(code).getDisplayLanguage(Locale.ENGLISH))
                        .map(language ->
                                ask.adding("Write in " + language + ", apart from any answer that is fixed above."))
                        .orElse(ask),
                listener);
    }
}
