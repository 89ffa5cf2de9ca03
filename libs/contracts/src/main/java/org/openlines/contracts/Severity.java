package org.openlines.contracts;

public enum Severity {
    INFO,
    WARNING,
    ERROR
}
