/** Metrics, traces and log context for a service's requests. */
package org.openlines.service.observe;
