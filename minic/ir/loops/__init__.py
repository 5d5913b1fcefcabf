"""The loop-nest optimiser. optimizer.py says how the other files fit together."""
