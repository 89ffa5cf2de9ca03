/** The call-in page: its files, its WebSocket and the limits for one address. */
package org.openlines.gateway.browser;
