"""Moving users in and out: files and databases to users, and back."""
