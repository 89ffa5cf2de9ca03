/** Erasure, retention and export of a person's recorded audio, and deletion of a show. */
package org.openlines.router.privacy;
