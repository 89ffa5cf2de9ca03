/** Sign-in, invitations, tokens and the origin check. */
package org.openlines.dashboard.access;
