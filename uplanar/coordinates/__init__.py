"""From a witness or a wiring to exact coordinates. ``build.py`` lists the steps."""
