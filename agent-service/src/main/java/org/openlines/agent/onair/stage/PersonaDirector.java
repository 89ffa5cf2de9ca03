package org.openlines.agent.onair.stage;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.ConversationParty;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Turn;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** Decides which persona speaks next on air, and keeps the record of what was said. */
public final class PersonaDirector implements ConversationParty {
    static final Duration COOLDOWN = Duration.ofSeconds(10);
    /** Personas may answer each other, but after this many turns in a row a person must speak. */
    private static final int MOST_AI_TURNS = 2;

    private static final Duration RECENT = Duration.ofMinutes(2);

    final Conversation conversation;
    final Map<String, OnAirPersona> guests = new LinkedHashMap<>();
    private final PersonaPrompts prompts;
    private final LanguageModel model;
    private final AiredShowLog log;
    private final AiCallerSettings aiSettings;
    private final StateView state;
    private final ConversationLoop loop;
    private final Publisher publisher;
    private Cancellable deciding = Cancellable.NOTHING;
    private int aiTurns;
    private boolean toldOfPause;

    public PersonaDirector(
            PersonaPrompts prompts,
            LanguageModel model,
            AiredShowLog log,
            AiCallerSettings aiSettings,
            StateView state,
            ConversationLoop loop,
            Publisher publisher) {
        this.prompts = prompts;
        this.model = model;
        this.log = log;
        this.aiSettings = aiSettings;
        this.state = state;
        this.loop = loop;
        this.publisher = publisher;
        conversation = new Conversation(loop, publisher::publish);
        conversation.attach(this);
    }

    boolean hasModel() {
        return model.available();
    }

    /** The real callers on air. A host on the phone is not one. */
    List<Line> callersOnAir() {
        return state.all(Line.class).stream()
                .filter(line -> line.state() == LineState.ON_AIR && line.role() != Line.Role.PHONE_HOST)
                .toList();
    }

    SpeechCue reply(OnAirPersona guest, @Nullable Turn likely) {
        return SpeechCue.of(guest.speaker, listener -> model.stream(prompts.reply(guest, likely), listener));
    }

    SpeechCue opening(OnAirPersona guest) {
        return SpeechCue.words(guest.speaker, prompts.opening(guest));
    }

    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return log.asHeard(likely)
                .flatMap(this::addressee)
                .filter(guest -> guest.opened && model.available() && !isVoicemailPlaying())
                .map(guest -> reply(guest, likely));
    }

    @Override
    public void heard(Turn turn) {
        deciding.cancel();
        aiTurns = 0;
        log.add(turn);
    }

    @Override
    public void answer(List<Turn> whole) {
        List<Turn> turns =
                whole.stream().flatMap(turn -> log.asHeard(turn).stream()).toList();
        tellOfPause();
        Optional<OnAirPersona> addressed =
                turns.stream().flatMap(turn -> addressee(turn).stream()).reduce((earlier, later) -> later);
        Optional<OnAirPersona> unopened = guests.values().stream()
                .filter(guest -> !guest.opened && !guest.muted && !guest.leaving)
                .findFirst();
        if (unopened.isPresent()) {
            // Its opening was talked over before a word of it was heard.
            conversation.say(opening(unopened.get()));
        } else if (model.available() && !turns.isEmpty() && !isVoicemailPlaying()) {
            addressed.ifPresentOrElse(guest -> conversation.say(reply(guest, null)), this::considerJoining);
        }
    }

    @Override
    public void said(SpeechResult said) {
        OnAirPersona guest = guests.get(said.speaker().leg());
        if (!said.text().isEmpty()) {
            Turn turn = said.toTurn(log.showId());
            log.add(turn);
            publisher.publish(new HearingEvent.TurnEnded(turn));
            aiTurns++;
        }
        if (guest == null) {
            return;
        }
        guest.opened |= !said.text().isEmpty() || said.ending() != SpeechResult.Ending.CUT_OFF;
        guest.lastSpoke = said.end();
        if (said.ending() == SpeechResult.Ending.NO_SOUND) {
            String message = guest.name() + " could not be heard: speech or the audio router is not working.";
            publisher.publish(new StudioEvent.Notice(Severity.WARNING, message));
        } else if (said.ending() == SpeechResult.Ending.WHOLE && aiTurns < MOST_AI_TURNS && model.available()) {
            List<OnAirPersona> others =
                    free().stream().filter(other -> !other.equals(guest)).toList();
            AddresseeFinder.named(said.text(), others).ifPresent(other -> conversation.say(reply(other, null)));
        }
    }

    @Override
    public void floorChanged() {
        if (!conversation.quiet()) {
            deciding.cancel();
        }
        guests.values().forEach(this::show);
    }

    CompletableFuture<Void> announce(OnAirPersona guest) {
        guest.shown = legOf(guest);
        return publisher.submit(guest.shown);
    }

    private void show(OnAirPersona guest) {
        PersonaLeg leg = legOf(guest);
        if (!leg.equals(guest.shown)) {
            guest.shown = leg;
            publisher.publish(leg);
        }
    }

    private PersonaLeg legOf(OnAirPersona guest) {
        return new PersonaLeg(
                guest.persona.key(), guest.name(), guest.since, conversation.activityOf(guest.leg()), guest.muted);
    }

    /** Each pause in a voicemail ends a turn, which a persona must not answer while the rest is still to play. */
    private boolean isVoicemailPlaying() {
        return state.all(RouterState.Playing.class).stream().anyMatch(playing -> playing.voicemail() != null);
    }

    /** Once in each pause, so that the host knows why a persona does not answer. */
    private void tellOfPause() {
        boolean paused = log.marksOf(log.showId()).paused() && !guests.isEmpty();
        if (paused && !toldOfPause) {
            publisher.publish(new StudioEvent.Notice(
                    Severity.INFO,
                    "Personas do not hear what is said while the recording is paused. Resume it, or type to them."));
        }
        toldOfPause = paused;
    }

    /** Those who may speak unasked. */
    private List<OnAirPersona> free() {
        boolean auto = aiSettings.get().mode() == AgentState.Mode.AUTO;
        return guests.values().stream()
                .filter(guest -> auto && !guest.muted && !guest.leaving)
                .toList();
    }

    private Optional<OnAirPersona> addressee(Turn turn) {
        if (free().isEmpty()) {
            return Optional.empty();
        }
        List<String> callers =
                callersOnAir().stream().map(line -> line.card().name()).toList();
        Optional<Turn> previous = log.since(turn.start().minus(RECENT)).stream()
                .filter(other -> !other.leg().equals(turn.leg()))
                .reduce((earlier, later) -> later);
        return AddresseeFinder.of(turn, List.copyOf(guests.values()), callers, previous)
                .filter(free()::contains);
    }

    private void considerJoining() {
        Instant now = loop.instant();
        if (guests.values().stream()
                .anyMatch(guest -> guest.lastSpoke.plus(COOLDOWN).isAfter(now))) {
            return;
        }
        free().stream().min(Comparator.comparing(guest -> guest.lastSpoke)).ifPresent(guest -> {
            deciding.cancel();
            deciding = model.complete(prompts.whetherToJoin(guest), verdict -> {
                if (verdict.filter(words -> words.matches("(?is)\\W*yes\\b.*")).isPresent() && free().contains(guest)) {
                    conversation.say(reply(guest, null));
                }
            });
        });
    }
}
