/** The providers of one job: their settings, order and health, and the routes that change them. */
package org.openlines.service.providers;
