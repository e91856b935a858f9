"""The `frostrie` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command line of this process."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["frostrie", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
