package org.openlines.contracts;

/** Leg ids. A call's leg is its {@code call_sid}. */
public final class Legs {
    public static final String HOST = "host";

    /** The undelayed programme: one feed, shared by all who hold. */
    public static final String PROGRAMME = "programme";

    private static final String COHOST = "cohost-";
    private static final String PRODUCER = "producer-";
    private static final String PERSONA = "persona-";
    private static final String VOICEMAIL = "voicemail-";

    private Legs() {}

    public static String cohost(String name) {
        return COHOST + name;
    }

    /** A producer's headset: it hears the programme and talks back to callers, and is never in the programme. */
    public static String producer(String name) {
        return PRODUCER + name;
    }

    public static boolean isProducer(String leg) {
        return leg.startsWith(PRODUCER);
    }

    public static String persona(String key) {
        return PERSONA + key;
    }

    public static boolean isHostOrCohost(String leg) {
        return leg.equals(HOST) || leg.startsWith(COHOST);
    }

    /** A co-host's name, or {@code Host}. */
    public static String hostName(String leg) {
        return leg.startsWith(COHOST) ? leg.substring(COHOST.length()) : "Host";
    }

    public static boolean isPersona(String leg) {
        return leg.startsWith(PERSONA);
    }

    /** A call's voicemail while it is played on air. */
    public static String voicemail(String callSid) {
        return VOICEMAIL + callSid;
    }

    public static boolean isVoicemail(String leg) {
        return leg.startsWith(VOICEMAIL);
    }

    /** The call that left the voicemail of this leg; any other leg as it is. */
    public static String callOf(String leg) {
        return isVoicemail(leg) ? leg.substring(VOICEMAIL.length()) : leg;
    }
}
