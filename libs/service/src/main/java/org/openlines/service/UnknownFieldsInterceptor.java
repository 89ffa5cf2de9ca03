package org.openlines.service;

import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;

/** Names each field of an API request that its route ignores in a header of the answer, which leaves the body as it is. */
@Provider
@ConstrainedTo(RuntimeType.SERVER)
public class UnknownFieldsInterceptor implements ReaderInterceptor {
    public static final String HEADER = "X-OpenLines-Warning";

    @Override
    public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
        if (UnknownFields.isOurs(context.getType())) {
            byte[] body = context.getInputStream().readAllBytes();
            context.setInputStream(new ByteArrayInputStream(body));
            warn(body, context.getGenericType());
        }
        return context.proceed();
    }

    /** For a route that takes its body as bytes and reads the JSON itself. Outside a request it does nothing. */
    public static void warn(byte[] body, Type type) {
        ResteasyReactiveRequestContext request = CurrentRequestManager.get();
        if (request != null && request.getPath().startsWith("/api/")) {
            UnknownFields.in(body, type)
                    .forEach(warning -> request.serverResponse().addResponseHeader(HEADER, warning));
        }
    }
}
