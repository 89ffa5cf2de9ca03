/** The routes that export and erase a person's data. */
package org.openlines.agent.privacy;
