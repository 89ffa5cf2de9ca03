/** Records stored as JSON in PostgreSQL, read and written off the conversations' thread. */
package org.openlines.agent.common.storage;
