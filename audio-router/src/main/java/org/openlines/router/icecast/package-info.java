/** Streaming the delayed programme to an Icecast server. */
package org.openlines.router.icecast;
