"""Three-address code: what it is, how a tree is lowered to it, and how it is improved."""
