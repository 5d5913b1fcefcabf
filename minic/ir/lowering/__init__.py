"""A checked syntax tree in, three-address code out, in the plain textbook way."""
