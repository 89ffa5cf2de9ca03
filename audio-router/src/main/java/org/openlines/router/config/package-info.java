/** The router's settings from the environment. */
package org.openlines.router.config;
