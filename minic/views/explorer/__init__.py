"""The page of `minic explore`. Its scripts and styles are in assets/explorer/."""
