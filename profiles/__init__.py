"""The wire formats: request in, plain values out; outcome in, reply out."""
