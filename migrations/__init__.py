"""aerich migrations, a folder for each database dialect."""
