"""The administrative use cases, which the API and the commands share."""
