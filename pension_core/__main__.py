"""`python -m pension_core` is the same as `pension-explorer`."""

from pension_core.cli import main

raise SystemExit(main())
