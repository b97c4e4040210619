"""The command line."""

from . import _tour

if __name__ == "__main__":
    _tour.run()
