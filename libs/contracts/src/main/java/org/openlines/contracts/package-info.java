/** What the services tell each other: events, state, topics and the bodies of requests. */
package org.openlines.contracts;
