"""The checks on every kind of answer. That of the witness shares no code with the methods."""
