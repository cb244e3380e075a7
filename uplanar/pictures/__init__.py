"""From an exact drawing to a figure in pixels, and from there to each kind of file."""
