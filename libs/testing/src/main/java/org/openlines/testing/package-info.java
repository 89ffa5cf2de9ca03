/** Test support that needs no other module: broken input, documented limits and prerequisites. */
package org.openlines.testing;
