/** A person's edits to a caller's card, during the call and after it. */
package org.openlines.queue.cards;
