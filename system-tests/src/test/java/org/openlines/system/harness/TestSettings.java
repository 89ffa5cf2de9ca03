package org.openlines.system.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.openlines.simulator.launch.FreePorts;
import org.openlines.simulator.launch.StudioFolder;

/** The settings of a studio under test: {@code studio.env}, with free ports and new keys. */
public final class TestSettings {
    private static final Path TEMPLATE = Path.of("src/test/resources/studio.env");
    private static final Pattern TEMPLATE_PORT = Pattern.compile("(?<=[:=])800([0-6])\\b");
    private static final int PORTS = 7;
    private static final int PUBLIC_KEY_BYTES = 32;

    private TestSettings() {}

    /** The caller may add to the map. */
    public static Map<String, String> generate() throws IOException {
        int first = FreePorts.inARow(PORTS);
        Map<String, String> settings = new HashMap<>(StudioFolder.parseSettings(TEMPLATE_PORT
                .matcher(Files.readString(TEMPLATE))
                .replaceAll(port -> Integer.toString(first + Integer.parseInt(port.group(1))))));
        KeyPair keys = telnyxKeys();
        byte[] x509 = keys.getPublic().getEncoded();
        Base64.Encoder base64 = Base64.getEncoder();
        settings.put(
                "TELNYX_PUBLIC_KEY",
                base64.encodeToString(Arrays.copyOfRange(x509, x509.length - PUBLIC_KEY_BYTES, x509.length)));
        settings.put(
                "SIMULATOR_TELNYX_PRIVATE_KEY",
                base64.encodeToString(keys.getPrivate().getEncoded()));
        settings.put("OPENLINES_API_TOKEN", UUID.randomUUID().toString());
        return settings;
    }

    private static KeyPair telnyxKeys() {
        try {
            return KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
