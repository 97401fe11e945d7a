"""Tenants, organizations, clients, policy and secrets: host and headers in, context out."""
