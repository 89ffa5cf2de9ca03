/** What the on-air and the off-air side both use. It imports neither. */
package org.openlines.agent.common;
