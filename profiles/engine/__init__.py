"""YAML profiles: read and checked once into a `Spec`, then compiled into a `YamlProfile`."""
