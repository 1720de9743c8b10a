"""`python -m flycheap_edu` is the `flycheap-edu` command."""

from flycheap_edu.cli import main

raise SystemExit(main())
