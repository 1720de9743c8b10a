"""`python -m flycheap_edu` is the `flycheap-edu` command."""

from flycheap_edu.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
