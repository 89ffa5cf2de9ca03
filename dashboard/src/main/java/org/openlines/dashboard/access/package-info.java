/** Sign-in, invitations, tokens, roles and the origin check. */
package org.openlines.dashboard.access;
