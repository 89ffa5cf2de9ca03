/** Calls from a PBX over Asterisk's AudioSocket protocol. */
package org.openlines.gateway.audiosocket;
