"""Words from beyond minic's C, so that each can be refused by name."""

_FEATURES = {
    "complex numbers": "_Complex _Imaginary __complex__",
    "atomics": "_Atomic",
    "threads": "_Thread_local __thread",
    "inline assembly": "asm __asm __asm__",
    "GNU extensions": "__attribute__ __attribute typeof __typeof __typeof__ __extension__"
    " __int128 __int128_t __uint128_t __label__ __auto_type __alignof__ __inline __inline__"
    " __restrict __restrict__ __volatile__ __FUNCTION__ __PRETTY_FUNCTION__",
}
_FEATURE_OF = {word: feature for feature, words in _FEATURES.items() for word in words.split()}


def refusal(word: str) -> str:
    """The message for a word that belongs to an unsupported feature, or nothing."""
    feature = "GNU extensions" if word.startswith("__builtin_") else _FEATURE_OF.get(word)
    return f"minic does not support {feature} ('{word}')" if feature else ""
