/** The REST clients by which one service calls another. */
package org.openlines.service.client;
