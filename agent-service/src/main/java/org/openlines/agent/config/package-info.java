/** The service's own settings. */
package org.openlines.agent.config;
