"""Text in, tokens out: the scanner, literals and the preprocessor."""
