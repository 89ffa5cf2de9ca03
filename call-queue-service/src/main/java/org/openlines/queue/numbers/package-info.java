/** Parsing phone numbers, their regions, and lists of them in CSV. */
package org.openlines.queue.numbers;
