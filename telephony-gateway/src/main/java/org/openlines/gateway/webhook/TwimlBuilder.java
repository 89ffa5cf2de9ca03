package org.openlines.gateway.webhook;

import com.twilio.http.HttpMethod;
import com.twilio.twiml.VoiceResponse;
import com.twilio.twiml.voice.Connect;
import com.twilio.twiml.voice.ConversationRelay;
import com.twilio.twiml.voice.Gather;
import com.twilio.twiml.voice.Hangup;
import com.twilio.twiml.voice.Pause;
import com.twilio.twiml.voice.Play;
import com.twilio.twiml.voice.Redirect;
import com.twilio.twiml.voice.Say;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.StreamParameters;

/** The XML that answers one webhook. Each way of ending it returns the document. */
final class TwimlBuilder {
    private static final int MAX_SAY_CHARS = 4_000;
    private static final int LISTEN_SECONDS = 3;

    /** XML has no way to write these, escaped or not. */
    private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]");

    private final Carrier carrier;
    private final VoiceResponse.Builder response = new VoiceResponse.Builder();

    TwimlBuilder(Carrier carrier) {
        this.carrier = carrier;
    }

    TwimlBuilder say(String words) {
        String cut = words.substring(0, Math.min(words.length(), MAX_SAY_CHARS));
        String text = UNWRITABLE.matcher(cut).replaceAll(" ").strip();
        if (!text.isEmpty()) {
            response.say(new Say.Builder(text).build());
        }
        return this;
    }

    TwimlBuilder press(String digits) {
        if (!digits.isEmpty()) {
            response.play(new Play.Builder().digits(digits).build());
        }
        return this;
    }

    TwimlBuilder pause(int seconds) {
        response.pause(new Pause.Builder().length(seconds).build());
        return this;
    }

    String stream(Map<String, String> parameters, String thenRoute) {
        return connect(new Connect.Builder().stream(carrier.stream(parameters)), thenRoute);
    }

    String relay(Map<String, String> parameters, String thenRoute) {
        ConversationRelay.Builder relay =
                new ConversationRelay.Builder().url(carrier.socketUrl("relay")).dtmfDetection(true);
        StreamParameters.parameters(parameters).forEach(relay::parameter);
        return connect(new Connect.Builder().conversationRelay(relay.build()), thenRoute);
    }

    String listen(String route) {
        response.gather(new Gather.Builder()
                .inputs(List.of(Gather.Input.DTMF, Gather.Input.SPEECH))
                .action(carrier.url(route))
                .method(HttpMethod.POST)
                .timeout(LISTEN_SECONDS)
                .speechTimeout("auto")
                .finishOnKey("")
                .build());
        return redirect(route);
    }

    String loop(String soundUrl) {
        return response.play(new Play.Builder(soundUrl).loop(0).build()).build().toXml();
    }

    String redirect(String route) {
        response.redirect(new Redirect.Builder(carrier.vitalUrl(route))
                .method(HttpMethod.POST)
                .build());
        return end();
    }

    String hangUp() {
        response.hangup(new Hangup.Builder().build());
        return end();
    }

    String end() {
        return response.build().toXml();
    }

    /** The redirect is for a carrier that runs the next verb and not the action. */
    private String connect(Connect.Builder connect, String thenRoute) {
        response.connect(connect.action(carrier.vitalUrl(thenRoute))
                .method(HttpMethod.POST)
                .build());
        return redirect(thenRoute);
    }
}
