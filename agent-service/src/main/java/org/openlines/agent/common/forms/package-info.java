/** Checks of request fields that personas and agents share. */
package org.openlines.agent.common.forms;
