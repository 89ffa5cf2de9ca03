package org.openlines.agent.common.costs;

import java.util.Map;

/** Names the legs on a show's bill. */
public interface LegNames {
    /** By leg. Blocks. */
    Map<String, String> inShow(String showId);
}
