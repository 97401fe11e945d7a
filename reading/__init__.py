"""Reading what people type and save: text files, YAML, JSON, durations and names."""
