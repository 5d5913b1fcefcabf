"""What compiled programs rest on, over the system's C library. It is all C and LLVM IR.

    include/                  the bundled headers; bits/ has the pieces that several share
    posix/include/            those that Linux and macOS add
    linux/ macos/ windows/    each system's own headers, and its part of the code below
    checks/                   the support code of --checked; start at checks.c
    show_vars.c               that of --show-vars
    *.ll                      what goes around a program, mostly for `minic run`
    windows/*.c               the functions that Windows's library lacks; start at crt.h

A header is looked for in the system's directory, then in posix/, and then in include/.
"""
