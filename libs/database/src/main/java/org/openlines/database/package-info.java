/** PostgreSQL access: the connection settings, Jdbi, and small JSON documents. */
package org.openlines.database;
