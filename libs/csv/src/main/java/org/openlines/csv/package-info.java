/** Reads the CSV and text files that users upload, and writes CSV that is safe to open in a spreadsheet. */
package org.openlines.csv;
