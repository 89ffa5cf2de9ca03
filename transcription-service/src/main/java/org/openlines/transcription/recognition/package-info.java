/** Speech-to-text providers, hosted and local, and failover between them. */
package org.openlines.transcription.recognition;
