/** Calls to outside providers: failover between them, and the HTTP clients that reach them. */
package org.openlines.providers;
