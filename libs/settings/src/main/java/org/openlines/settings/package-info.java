/** Settings that the host changes at run time, and where they are stored. */
package org.openlines.settings;
