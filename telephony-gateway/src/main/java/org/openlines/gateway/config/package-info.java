/** The gateway's and the carriers' settings from the environment. */
package org.openlines.gateway.config;
