"""Three-address code in; the same code with the run-time checks of --checked out."""
