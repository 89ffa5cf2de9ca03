/** The WebSockets that carriers open: media streams and ConversationRelay. */
package org.openlines.gateway.carriersocket;
