"""A browser's recording of an old backend: drafting a profile from it, and comparing a profile with it."""
