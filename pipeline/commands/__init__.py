"""One module for each command of `finwright`."""
