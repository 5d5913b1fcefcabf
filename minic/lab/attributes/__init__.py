"""The worked solution of an attribute grammar exercise."""
