/** What differs between carriers: signatures, webhooks, codecs and REST APIs. */
package org.openlines.gateway.carrier;
