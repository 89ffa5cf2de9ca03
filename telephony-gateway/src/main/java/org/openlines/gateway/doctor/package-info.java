/** Checks of each carrier's account and webhook settings. */
package org.openlines.gateway.doctor;
