"""The database: connections, transactions, fixed statements and migrations."""
