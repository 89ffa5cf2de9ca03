/** Who hears whom: the mixer's plan, faders, talkback privacy, and the audio that enters and leaves the mixer. */
package org.openlines.router.routing;
