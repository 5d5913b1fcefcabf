"""The optimiser: one module for each pass, and the table that runs them."""
