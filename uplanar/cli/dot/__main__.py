"""``python -m uplanar.cli.dot``."""

from . import main

raise SystemExit(main())
