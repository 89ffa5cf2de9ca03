/** Helpers for files and folders. */
package org.openlines.router.storage;
