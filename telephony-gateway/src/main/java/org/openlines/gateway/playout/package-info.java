/** What a caller hears: announcements, speech, hold music and live audio, paced for the connection. */
package org.openlines.gateway.playout;
