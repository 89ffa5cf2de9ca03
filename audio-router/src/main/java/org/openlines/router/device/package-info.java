/** Sound devices: the multichannel output, and the host's microphone and headphones. */
package org.openlines.router.device;
