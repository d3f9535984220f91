"""Turns a PyTorch module into a stored program. It runs in the user's Python environment."""
