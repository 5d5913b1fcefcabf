"""What compiled programs rest on: the bundled headers, over the system's C library."""
