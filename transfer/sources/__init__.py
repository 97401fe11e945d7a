"""Where users come from: files and SQL queries, each read as a stream of rows."""
