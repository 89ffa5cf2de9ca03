/** Clients for hosted speech providers, over HTTP and WebSockets. */
package org.openlines.tts.hosted;
