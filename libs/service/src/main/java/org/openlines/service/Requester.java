package org.openlines.service;

import jakarta.ws.rs.HeaderParam;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Service;

/** Who is signed in, as the dashboard passed it on. Take it as a {@code @BeanParam}. */
public class Requester {
    @HeaderParam(Service.ROLE_HEADER)
    @Nullable
    String role;

    @HeaderParam(Service.USER_HEADER)
    @Nullable
    String user;

    /** A service that calls for itself names no role, and may do what a host may. */
    public boolean isHost() {
        return role == null || role.equals("host");
    }

    public boolean isViewer() {
        return "viewer".equals(role);
    }

    /** The leg of their own headset. Only the holder of the studio's token is named Host. */
    public String leg() {
        if (!isHost()) {
            return Legs.producer(name());
        }
        return user == null || name().equals(Legs.hostName(Legs.HOST)) ? Legs.HOST : Legs.cohost(name());
    }

    public String name() {
        return user == null ? "studio" : URLDecoder.decode(user, StandardCharsets.UTF_8);
    }
}
