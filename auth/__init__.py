"""Who gets in: users, roles, passwords, throttling, codes, sessions, tokens, mail and audit."""
