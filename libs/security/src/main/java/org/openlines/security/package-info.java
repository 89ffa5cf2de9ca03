/** Random tokens, hashes, signatures and constant-time comparison. */
package org.openlines.security;
