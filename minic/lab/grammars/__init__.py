"""The worked solution of a grammar exercise."""
