"""What tests share: servers on loopback, in this process or as real processes."""
