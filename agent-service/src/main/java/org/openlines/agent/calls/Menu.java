package org.openlines.agent.calls;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openlines.agent.agents.Agent;
import org.openlines.agent.conversation.Cancellable;
import org.openlines.agent.conversation.Entry;
import org.openlines.agent.conversation.Words;
import org.openlines.agent.models.Ask;
import org.openlines.contracts.LineRequests;

/** Callers say what they want. After two misses the keys are offered, and they work all along. */
final class Menu implements Phase {
    private static final int MISSES_BEFORE_KEYS = 2;
    private static final int MOST_MISSES = 5;

    private final AgentCall call;
    private final List<Agent.Option> options;
    private Cancellable asking = Cancellable.NOTHING;
    private int misses;
    private boolean chosen;

    Menu(AgentCall call) {
        this.call = call;
        options = call.agent.menu();
    }

    @Override
    public void begin() {
        call.say(Objects.requireNonNullElse(call.agent.firstMessage(), "Hello. What can I do for you?"));
    }

    @Override
    public void answer(String words) {
        asking.cancel();
        if (chosen) {
            return;
        }
        List<Agent.Option> named = options.stream()
                .filter(option -> Words.contain(words, option.label()) || Words.containAny(words, option.phrases()))
                .toList();
        if (named.size() == 1) {
            choose(named.get(0));
        } else if (call.office.model().available()) {
            asking = call.office
                    .model()
                    .complete(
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
            call.conversation().silence(call.sid());
            numbered(digit).ifPresentOrElse(this::choose, this::silence);
        }
    }

    @Override
    public void silence() {
        misses++;
        if (misses >= MOST_MISSES) {
            call.leave(Outcome.VOICEMAIL, "Let me take a message instead.", LineRequests.Destination.VOICEMAIL);
        } else if (misses >= MISSES_BEFORE_KEYS) {
            call.say(IntStream.range(0, options.size())
                    .mapToObj(i -> "For " + options.get(i).label() + ", press " + (i + 1) + ".")
                    .collect(Collectors.joining(" ")));
        } else {
            call.say("Sorry, I didn't catch that. You can say: "
                    + options.stream().map(Agent.Option::label).collect(Collectors.joining(", or ")) + ".");
        }
    }

    @Override
    public boolean working() {
        return chosen;
    }

    private Ask which(String words) {
        String list = IntStream.range(0, options.size())
                .mapToObj(i -> "\n" + (i + 1) + ": " + options.get(i).label())
                .collect(Collectors.joining());
        String instructions =
                "Which menu entry does the caller want? Answer with its number alone, or 0 if none fits." + list;
        return new Ask(call.sid(), call.choice(), instructions, List.of(Entry.heard(words)), List.of(), 16, true);
    }

    private Optional<Agent.Option> numbered(String digit) {
        int index = digit.matches("[1-9]") ? Integer.parseInt(digit) - 1 : options.size();
        return index < options.size() ? Optional.of(options.get(index)) : Optional.empty();
    }

    private void choose(Agent.Option option) {
        chosen = true;
        switch (option.action()) {
            case TALK -> call.talkAbout("The caller chose \"" + option.label() + "\" from the menu.");
            case SHOW_QUEUE ->
                call.leave(Outcome.QUEUED_FOR_SHOW, Talk.TO_THE_SHOW, LineRequests.Destination.SHOW_QUEUE);
            case VOICEMAIL -> call.leave(Outcome.VOICEMAIL, "", LineRequests.Destination.VOICEMAIL);
            case TRANSFER ->
                call.agent.contact(Objects.requireNonNull(option.contact())).ifPresent(contact -> {
                    call.say("One moment, I'll try " + contact.name() + ".");
                    var unused = call.transfer(contact, "They asked for " + option.label() + ".")
                            .thenAccept(joined -> {
                                if (!joined) {
                                    call.talkAbout(contact.name()
                                            + " could not take the call. Say so, and offer to take a message.");
                                }
                            });
                });
        }
    }
}
