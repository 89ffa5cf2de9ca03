package org.openlines.agent.offair.calls;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.contracts.LineRequests;

/** A spoken menu. Keys work at any time, and are offered after two answers that were not understood. */
final class MenuPhase implements AgentCallPhase {
    private static final int MISSES_BEFORE_KEYS = 2;
    private static final int MOST_MISSES = 5;

    private final AgentLeg leg;
    private final LanguageModel model;
    private final FreeTalkPhase talk;
    private final AgentCallTransfer transfer;
    private final AgentCallEnding ending;
    private final List<PhoneAgent.Option> options;
    private Cancellable asking = Cancellable.NOTHING;
    private int misses;
    private boolean chosen;

    MenuPhase(
            AgentLeg leg, LanguageModel model, FreeTalkPhase talk, AgentCallTransfer transfer, AgentCallEnding ending) {
        this.leg = leg;
        this.model = model;
        this.talk = talk;
        this.transfer = transfer;
        this.ending = ending;
        options = leg.agent().menu();
    }

    @Override
    public void begin() {
        leg.say(Objects.requireNonNullElse(leg.agent().firstMessage(), "Hello. What can I do for you?"));
    }

    @Override
    public void answer(String words) {
        asking.cancel();
        if (chosen) {
            return;
        }
        List<PhoneAgent.Option> named = options.stream()
                .filter(option -> ConversationText.contain(words, option.label())
                        || ConversationText.containAny(words, option.phrases()))
                .toList();
        if (named.size() == 1) {
            choose(named.get(0));
        } else if (model.available()) {
            asking = model.complete(
                    which(words),
                    answer -> answer.map(String::strip)
                            .filter(text -> text.matches("\\d\\.?"))
                            .flatMap(text -> numbered(text.substring(0, 1)))
                            .ifPresentOrElse(this::choose, this::silence));
        } else {
            silence();
        }
    }

    @Override
    public void key(String digit) {
        asking.cancel();
        if (!chosen) {
            leg.stopSpeaking();
            numbered(digit).ifPresentOrElse(this::choose, this::silence);
        }
    }

    @Override
    public void silence() {
        misses++;
        if (misses >= MOST_MISSES) {
            ending.leave(
                    AgentCallOutcome.VOICEMAIL, "Let me take a message instead.", LineRequests.Destination.VOICEMAIL);
        } else if (misses >= MISSES_BEFORE_KEYS) {
            leg.say(IntStream.range(0, options.size())
                    .mapToObj(i -> "For " + options.get(i).label() + ", press " + (i + 1) + ".")
                    .collect(Collectors.joining(" ")));
        } else {
            leg.say("Sorry, I didn't catch that. You can say: "
                    + options.stream().map(PhoneAgent.Option::label).collect(Collectors.joining(", or ")) + ".");
        }
    }

    @Override
    public boolean working() {
        return chosen;
    }

    private LlmRequest which(String words) {
        String list = IntStream.range(0, options.size())
                .mapToObj(i -> "\n" + (i + 1) + ": " + options.get(i).label())
                .collect(Collectors.joining());
        String instructions =
                "Which menu entry does the caller want? Answer with its number alone, or 0 if none fits." + list;
        return new LlmRequest(
                leg.sid(),
                leg.agent().modelChoice(),
                instructions,
                List.of(HistoryEntry.heard(words)),
                List.of(),
                16,
                true);
    }

    private Optional<PhoneAgent.Option> numbered(String digit) {
        int index = digit.matches("[1-9]") ? Integer.parseInt(digit) - 1 : options.size();
        return index < options.size() ? Optional.of(options.get(index)) : Optional.empty();
    }

    private void choose(PhoneAgent.Option option) {
        chosen = true;
        switch (option.action()) {
            case TALK -> talk.beginWith("The caller chose \"" + option.label() + "\" from the menu.");
            case SHOW_QUEUE ->
                ending.leave(
                        AgentCallOutcome.QUEUED_FOR_SHOW,
                        FreeTalkPhase.TO_THE_SHOW,
                        LineRequests.Destination.SHOW_QUEUE);
            case VOICEMAIL -> ending.leave(AgentCallOutcome.VOICEMAIL, "", LineRequests.Destination.VOICEMAIL);
            case TRANSFER ->
                leg.agent().contact(Objects.requireNonNull(option.contact())).ifPresent(contact -> {
                    leg.say("One moment, I'll try " + contact.name() + ".");
                    var unused = transfer.to(contact, "They asked for " + option.label() + ".")
                            .thenAccept(joined -> {
                                if (!joined) {
                                    talk.beginWith(contact.name()
                                            + " could not take the call. Say so, and offer to take a message.");
                                }
                            });
                });
        }
    }
}
