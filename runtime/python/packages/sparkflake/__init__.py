"""Runs a user's program, and connects our `pyspark` to the session in TypeScript."""
