/** Downloads, verifies and caches the speech models. */
package org.openlines.models;
