package org.openlines.providers;

import java.net.http.HttpClient;
import java.time.Duration;

/** Makes the JDK HTTP clients that reach speech and language providers and carriers. */
public final class HttpClients {
    private HttpClients() {}

    /**
     * Speaks HTTP/1.1 and follows no redirect, so a key goes only to the address that it was given for.
     * Each client has a thread and a connection pool: create it once.
     */
    public static HttpClient create(Duration connectTimeout) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(connectTimeout)
                .build();
    }
}
