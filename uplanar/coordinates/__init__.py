"""From a witness to exact coordinates."""
