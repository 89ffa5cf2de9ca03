/** The real-time mixer and its signal processing. Its duty cycle allocates nothing and takes no lock. */
package org.openlines.router.mixer;
