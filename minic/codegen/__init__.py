"""Three-address code in; LLVM IR, machine code and a running program out."""
