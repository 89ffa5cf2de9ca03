/** The dashboard's own settings. */
package org.openlines.dashboard.config;
