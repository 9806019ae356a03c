"""PySpark keeps a set of exceptions for each kind of session. Here they are one set."""
