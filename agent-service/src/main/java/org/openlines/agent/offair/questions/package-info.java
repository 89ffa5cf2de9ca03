/** An agent's questions to its owner, and the delivery of the answers. */
package org.openlines.agent.offair.questions;
