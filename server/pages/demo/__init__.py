"""The playground and its mailbox. Only `polylogin demo` has their routes."""
