"""Text, JSON, pictures and pages of what each phase produces."""
