/** The core that decisions work on: a replica's copy of the calls and rules, and the unit of work that changes it. */
package org.openlines.queue.board;
