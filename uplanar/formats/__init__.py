"""Files in and out.

``reading`` opens a file (``unpacking``, ``text``), tells its format (``kinds``) and calls one
reader, from ``languages`` or ``plain``. Each reader returns a ``parsed.ParsedGraph``.
``converting`` goes the other way, and ``writing`` puts the bytes on the disk.
"""
