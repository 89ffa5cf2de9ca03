/** What the routes share: limits of text, paging, optional bodies, and checks of roles and agents. */
package org.openlines.queue.web;
