/** The AI screener, which fills in a waiting caller's card. */
package org.openlines.agent.offair.screener;
