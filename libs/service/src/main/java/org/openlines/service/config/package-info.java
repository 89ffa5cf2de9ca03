/** Fills each service's {@code @ConfigMapping} from the operator's settings, and checks them at start-up. */
package org.openlines.service.config;
