package org.openlines.launcher.studio;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Failure;

/** How a studio node joins the Kafka of a cluster elsewhere. Callers' voices cross the internet, so TLS is the default. */
final class Cluster {
    private static final String JAAS = "KAFKA_SASL_JAAS_CONFIG";
    private static final int ANSWER_MS = 10_000;
    private static final List<String> CLIENT_SETTINGS = List.of(
            "bootstrap.servers",
            "security.protocol",
            "sasl.mechanism",
            "sasl.jaas.config",
            "ssl.truststore.type",
            "ssl.truststore.location",
            "ssl.truststore.password");

    private Cluster() {}

    /** The user's settings, with those of Kafka's client worked out. */
    static Settings settings(Settings user) {
        String protocol = user.text("KAFKA_SECURITY_PROTOCOL").orElse("SASL_SSL");
        String mechanism = user.text("KAFKA_SASL_MECHANISM").orElse("PLAIN");
        boolean signsIn = protocol.startsWith("SASL") && user.text(JAAS).isEmpty();
        List<String> missing = new ArrayList<>(List.of("KAFKA_BOOTSTRAP_SERVERS", "OPENLINES_INTERNAL_TOKEN"));
        if (signsIn) {
            missing.addAll(List.of("KAFKA_USERNAME", "KAFKA_PASSWORD"));
        }
        missing.removeIf(name -> user.text(name).isPresent());
        if (!missing.isEmpty()) {
            throw new Failure(
                    "A studio node needs " + String.join(", ", missing) + " in its settings. See docs/deploy.md.");
        }
        Map<String, String> values = new HashMap<>(user.all());
        values.put("KAFKA_SECURITY_PROTOCOL", protocol);
        values.put("KAFKA_SASL_MECHANISM", mechanism);
        if (signsIn) {
            String module = mechanism.equals("PLAIN") ? "plain.PlainLoginModule" : "scram.ScramLoginModule";
            values.put(
                    JAAS,
                    "org.apache.kafka.common.security.%s required username=%s password=%s;"
                            .formatted(
                                    module,
                                    quoted(user.required("KAFKA_USERNAME")),
                                    quoted(user.required("KAFKA_PASSWORD"))));
        }
        if (user.text("KAFKA_SSL_TRUSTSTORE_LOCATION")
                .filter(file -> file.matches("(?i).*\\.(pem|crt)"))
                .isPresent()) {
            values.putIfAbsent("KAFKA_SSL_TRUSTSTORE_TYPE", "PEM");
        }
        return new Settings(values);
    }

    /** The router itself would wait for ever, and say why only in its log. */
    static void checkSignIn(Settings settings) throws InterruptedException {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        Map<String, Object> client = new HashMap<>();
        for (String name : CLIENT_SETTINGS) {
            settings.text("KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'))
                    .ifPresent(value -> client.put(name, value));
        }
        try (Admin admin = Admin.create(client)) {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(ANSWER_MS))
                    .clusterId()
                    .get();
        } catch (KafkaException e) {
            throw new Failure(
                    "Kafka's client refuses its settings. Check KAFKA_BOOTSTRAP_SERVERS, KAFKA_SECURITY_PROTOCOL and the file in KAFKA_SSL_TRUSTSTORE_LOCATION.",
                    e);
        } catch (ExecutionException e) {
            throw new Failure(explain(e.getCause()), e);
        }
    }

    private static String explain(@Nullable Throwable failure) {
        if (failure instanceof SaslAuthenticationException) {
            return "Kafka refused the sign-in. Check KAFKA_USERNAME, KAFKA_PASSWORD and KAFKA_SASL_MECHANISM.";
        }
        if (failure instanceof SslAuthenticationException) {
            return "Kafka's certificate is not trusted, or is for another name. Put its authority's certificate in KAFKA_SSL_TRUSTSTORE_LOCATION.";
        }
        return "Kafka did not answer. Check that KAFKA_BOOTSTRAP_SERVERS names its TLS listener, and KAFKA_SECURITY_PROTOCOL and KAFKA_SASL_MECHANISM.";
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
