/** Which roles may use which routes. A route is the host's alone unless it is annotated {@code @OpenTo}. */
package org.openlines.service.roles;
