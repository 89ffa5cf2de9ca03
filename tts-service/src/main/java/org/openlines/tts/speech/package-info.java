/** The synthesizer interface, the choice of a voice, and failover between providers. */
package org.openlines.tts.speech;
