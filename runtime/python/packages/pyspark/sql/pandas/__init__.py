"""What needs pandas or NumPy. They are there only when the host has added their wheels."""
