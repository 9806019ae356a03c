"""What each of Snowpark's functions, methods and types becomes."""
