/** The studio chat between hosts and producers. */
package org.openlines.dashboard.chat;
