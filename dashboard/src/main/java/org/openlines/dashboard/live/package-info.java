/** The console's WebSockets: the live view of the studio, and a browser's microphone and headphones. */
package org.openlines.dashboard.live;
